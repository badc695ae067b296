package dev.bufcache.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bufcache.client.Buffer;
import dev.bufcache.client.BufferCache;
import dev.bufcache.common.event.Counter;
import dev.bufcache.common.event.PoolCopy;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.error.BufferTakenBackException;
import dev.bufcache.error.CacheTimeoutException;
import dev.bufcache.rig.Needs;
import dev.bufcache.rig.Rig;
import dev.bufcache.rig.Run;
import dev.bufcache.rig.Size;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The public client API. */
class LibraryIT {
    @RegisterExtension
    final Rig rig = new Rig();

    @Test
    void aTimeoutWithdrawsTheRequest() throws IOException {
        rig.handler();
        try (BufferCache first = rig.connect();
                BufferCache second = rig.connect();
                Buffer held = first.bread(1)) {
            for (Duration timeout : List.of(Duration.ZERO, Duration.ofMillis(50))) {
                second.setTimeout(timeout);
                assertThatThrownBy(() -> second.bread(1)).isInstanceOf(CacheTimeoutException.class);
                assertThat(rig.pool().sleepers()).isEmpty();
            }
            second.setTimeout(null);
            held.brelse();
            assertThat(second.bread(1).isValid()).isTrue();
        }
    }

    @Test
    void aGrantThatCrossesATimeoutIsGivenBack() throws IOException {
        Run handler = rig.handler();
        try (BufferCache cache = rig.connect()) {
            cache.setTimeout(Duration.ofMillis(50));
            Rig.signal("STOP", handler.pid());
            assertThatThrownBy(() -> cache.getblk(1)).isInstanceOf(CacheTimeoutException.class);
            Rig.signal("CONT", handler.pid());
            PoolCopy pool = rig.pool();
            assertThat(pool.count(Counter.CASE_3)).isEqualTo(1);
            assertThat(pool.busyBuffers()).isZero();
        }
    }

    @Test
    void anInterruptWithdrawsTheRequestAndKeepsTheConnection() throws Exception {
        rig.handler();
        rig.holder(1);
        try (BufferCache cache = rig.connect()) {
            Thread waiter = Thread.currentThread();
            Thread interrupter = Jvm.daemon("interrupter", () -> {
                rig.untilAsleep(1);
                waiter.interrupt();
            });
            assertThatThrownBy(() -> cache.bread(1)).isInstanceOf(InterruptedIOException.class);
            assertThat(Thread.interrupted()).isTrue();
            interrupter.join();
            assertThat(rig.pool().sleepers()).isEmpty();
            assertThat(cache.bread(2).read()).hasSize(1024);
        }
    }

    @Test
    void misuseIsRefusedAndChangesNothing() throws IOException {
        rig.handler();
        try (BufferCache cache = rig.connect()) {
            assertThatThrownBy(() -> cache.bread(-1)).isInstanceOf(IllegalArgumentException.class);
            Buffer first = cache.getblk(1);
            assertThat(first.isValid()).isFalse();
            assertThatThrownBy(first::read).isInstanceOf(IllegalStateException.class);
            assertThatThrownBy(() -> cache.bread(2)).isInstanceOf(IllegalStateException.class);
            assertThatThrownBy(() -> first.put(new byte[1025])).isInstanceOf(IllegalArgumentException.class);
            first.brelse();
            Buffer second = cache.bread(2);
            first.close();
            assertThatThrownBy(first::bdwrite).isInstanceOf(IllegalStateException.class);
            assertThat(second.isValid()).isTrue();
        }
    }

    @Test
    void aReleasedBufferStaysDead() throws IOException {
        rig.handler("--quiet");
        try (BufferCache cache = rig.connect()) {
            Buffer released = cache.bread(1);
            released.brelse();
            for (int i = 0; i < 300; i++) {
                Buffer held = cache.bread(2);
                assertThatThrownBy(() -> released.put(new byte[1])).isInstanceOf(IllegalStateException.class);
                released.close();
                held.brelse();
            }
        }
    }

    @Test
    void closingEndsTheMappingsAndAnotherThreadsCall() throws Exception {
        // An earlier test in this JVM may still have a file of the usual folder mapped.
        rig.dir = rig.scratch.resolve("mapped");
        rig.handler();
        rig.holder(1);
        BufferCache idle = rig.connect();
        Buffer held = idle.bread(2);
        BufferCache waiting = rig.connect();
        FutureTask<Buffer> call = new FutureTask<>(() -> waiting.bread(1));
        Jvm.daemon("waiter", call);
        rig.untilAsleep(1);
        boolean hasProc = Needs.hasProc();
        if (hasProc) {
            assertThat(Files.readString(Path.of("/proc/self/maps"))).contains(rig.dir.toString());
        }
        idle.close();
        waiting.close();
        waiting.close();
        if (hasProc) {
            assertThat(Files.readString(Path.of("/proc/self/maps"))).doesNotContain(rig.dir.toString());
        }
        assertThatThrownBy(call::get).hasCauseInstanceOf(IllegalStateException.class);
        for (Callable<?> late : List.<Callable<?>>of(held::read, held::isValid, () -> idle.bread(2))) {
            assertThatThrownBy(late::call).isInstanceOf(IllegalStateException.class);
        }
        held.close();
    }

    @Test
    void closingDuringAnotherThreadsHitsNeverCrashesTheJvm() throws IOException {
        rig.handler("--quiet");
        rig.java(Closer.class, Size.of("closes", 60, 300)).exits(0);
    }

    static final class Closer {
        public static void main(String[] args) throws Exception {
            for (int i = 0; i < Integer.parseInt(args[0]); i++) {
                BufferCache cache = BufferCache.connect();
                CountDownLatch working = new CountDownLatch(100);
                FutureTask<Void> hits = new FutureTask<>(() -> {
                    while (true) {
                        cache.bread(1).brelse();
                        working.countDown();
                    }
                });
                Jvm.daemon("hits", hits);
                working.await();
                cache.close();
                assertThatThrownBy(hits::get).hasCauseInstanceOf(IllegalStateException.class);
            }
        }
    }

    @Test
    void connectingLeavesTheSystemPropertiesAlone() throws IOException {
        rig.handler();
        rig.write("system.properties", "stray=loaded");
        assertThat(rig.java(NewProperties.class).exits(0).out()).isEqualTo("[]\n");
    }

    static final class NewProperties {
        public static void main(String[] args) throws IOException {
            Set<String> before = System.getProperties().stringPropertyNames();
            BufferCache.connect().close();
            Set<String> added = new TreeSet<>(System.getProperties().stringPropertyNames());
            added.removeAll(before);
            Jvm.output().println(added);
        }
    }

    @Test
    void aReaderThatOverstaysNeverSeesAnotherBlock() throws IOException {
        rig.handler("--buffers", 1, "--hold", 0);
        try (BufferCache late = rig.connect();
                BufferCache next = rig.connect();
                Buffer stale = late.bread(1)) {
            next.bread(2).close();
            assertThatThrownBy(stale::read).isInstanceOf(BufferTakenBackException.class);
            Rig.until("it reads within the hold time", () -> {
                try (Buffer again = late.bread(1)) {
                    return again.isValid();
                } catch (BufferTakenBackException tooSlow) {
                    return false;
                }
            });
        }
    }

    @Test
    void syncWritesABlockThatAnotherProcessHolds() throws IOException {
        rig.handler();
        rig.shell("bread 1", "put acknowledged", "bdwrite").exits(0);
        rig.holder(1);
        try (BufferCache cache = rig.connect()) {
            cache.sync();
        }
        assertThat(rig.diskImage()).contains("acknowledged");
    }

    @Test
    void theManualsExamplesRunWithOnlyTheLibrarysOwnDependencies() throws IOException {
        String manual = Files.readString(Rig.ROOT.resolve("docs/library.md"));
        String classPath = Rig.names(Rig.APP.resolve("lib")).stream()
                .filter(jar -> jar.matches("(process-client|common|handler|chronicle|slf4j-api).*"))
                .map(jar -> rig.scratch.resolve(jar).toString())
                .collect(Collectors.joining(":"));
        // Copied, so that the launcher's manifest cannot bring in the tools' libraries.
        for (String jar : classPath.split(":", -1)) {
            Files.copy(Rig.APP.resolve("lib").resolve(Path.of(jar).getFileName()), Path.of(jar));
        }
        List<Object> command =
                new ArrayList<>(List.of(Jvm.executable(), "-XX:TieredStopAtLevel=1", "-cp", classPath + ":."));
        Pattern.compile("--add-opens=\\S+")
                .matcher(manual)
                .results()
                .map(flag -> flag.group())
                .distinct()
                .forEach(command::add);
        Matcher examples = Pattern.compile("(?s)```java\n(.*?public class (\\w+).*?)```.*?```text\n(.*?)```")
                .matcher(manual);
        rig.handler();
        int count = 0;
        for (; examples.find(); count++) {
            Path source = rig.write(examples.group(2) + ".java", examples.group(1));
            assertThat(ToolProvider.getSystemJavaCompiler()
                            .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
                    .isZero();
            assertThat(rig.exec(Stream.concat(command.stream(), Stream.of(examples.group(2)))
                                    .toArray())
                            .exits(0)
                            .out())
                    .isEqualTo(examples.group(3));
            Run bare = rig.exec(Jvm.executable(), "-cp", classPath + ":.", examples.group(2));
            assertThat(bare.process.onExit().join().exitValue()).isOne();
            assertThat(bare.err()).contains("Start it with these flags: --add-opens");
        }
        assertThat(count).isEqualTo(2);
    }
}
