package dev.bufcache.rig;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bufcache.client.BufferCache;
import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.BufferState;
import dev.bufcache.common.event.PoolCopy;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.FileFormat;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.connection.ReportStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Runs the real commands in a scratch folder, and leaves no process or file behind. */
public final class Rig implements BeforeEachCallback, AfterEachCallback {
    public static final Path ROOT = Path.of(System.getProperty("bufcache.root")).normalize();
    public static final Path APP = Path.of(System.getProperty("bufcache.app"));

    /** Added to the environment of the commands that start from now on. */
    public final Map<String, String> environment = new HashMap<>();

    public Path scratch;

    /** The cache's folder, which commands get as {@code BUFCACHE_DIR}. */
    public Path dir;

    private final List<Run> runs = new CopyOnWriteArrayList<>();
    private final Thread onInterrupt = new Thread(this::tidy);

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        scratch = Files.createTempDirectory("bufcache-test-");
        dir = scratch.resolve("cache");
        Files.createDirectory(scratch.resolve("tmp"));
        Runtime.getRuntime().addShutdownHook(onInterrupt);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        Runtime.getRuntime().removeShutdownHook(onInterrupt);
        tidy();
    }

    private void tidy() {
        List<ProcessHandle> started = new ArrayList<>();
        for (Run run : runs) {
            if (run.process.isAlive()) {
                run.process.descendants().forEach(started::add);
                started.add(run.process.toHandle());
            }
        }
        try {
            // A store's handler has left its parent, but gives its pid to whoever asks.
            if (Files.exists(folder().store()) && started.isEmpty()) {
                ProcessHandle.of(ReportStream.snapshot(folder()).setup().handlerPid())
                        .ifPresent(handler -> {
                            handler.descendants().forEach(started::add);
                            started.add(handler);
                        });
            }
        } catch (Failure noHandler) {
            // Then there is none to end.
        }
        started.forEach(ProcessHandle::destroyForcibly);
        until("the test's processes end", () -> started.stream().noneMatch(process -> isRunning(process.pid())));
        try (Stream<Path> files = Files.walk(scratch)) {
            List<Path> all = files.toList();
            all.stream()
                    .filter(file -> Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS))
                    .forEach(folder -> folder.toFile().setWritable(true));
            all.stream().sorted(Comparator.reverseOrder()).forEach(file -> file.toFile()
                    .delete());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void until(String what, Callable<Boolean> condition) {
        Awaitility.await(what)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofMinutes(2))
                .until(condition);
    }

    public static long seed(Class<?> test) {
        long seed = Long.getLong("seed", System.nanoTime());
        System.out.println(test.getSimpleName() + " -Dseed=" + seed);
        return seed;
    }

    public Folder folder() {
        return new Folder(dir);
    }

    public Run run(Object... arguments) throws IOException {
        return exec(Stream.concat(Stream.of(ROOT.resolve("run.sh")), Stream.of(arguments))
                .toArray());
    }

    /** Any program. SIGINT is set back to its default, since a build in the background inherits it as ignored. */
    public Run exec(Object... command) throws IOException {
        List<String> words = Stream.of(command).map(String::valueOf).toList();
        return start(new ProcessBuilder(Stream.concat(Stream.of("/usr/bin/env", "--default-signal=INT"), words.stream())
                .toList()));
    }

    /** A JVM that runs one of the tests' own classes. */
    public Run java(Class<?> main, Object... arguments) throws IOException {
        return start(Jvm.child(
                Jvm.Life.SHORT,
                main.getName(),
                Stream.of(arguments).map(String::valueOf).toList()));
    }

    private Run start(ProcessBuilder builder) throws IOException {
        builder.directory(scratch.toFile())
                .environment()
                .putAll(Map.of(
                        "BUFCACHE_APP",
                        APP.toString(),
                        "BUFCACHE_DIR",
                        dir.toString(),
                        "XDG_CACHE_HOME",
                        scratch.resolve("caches").toString(),
                        "TMPDIR",
                        scratch.resolve("tmp").toString()));
        builder.environment().putAll(environment);
        Run run = new Run(builder, scratch.resolve(runs.size() + ".out"), scratch.resolve(runs.size() + ".err"));
        runs.add(run);
        return run;
    }

    public Run handler(Object... options) throws IOException {
        return run(Stream.concat(Stream.of("handler"), Stream.of(options)).toArray())
                .prints("is ready");
    }

    /** A client that holds the block until it is killed. */
    public Run holder(int block) throws IOException {
        return run("client", block, "R", "--hold", "off").prints("Holding");
    }

    public Run shell(String... lines) throws IOException {
        return run("shell").input(String.join("\n", lines) + "\n");
    }

    public BufferCache connect() throws IOException {
        return BufferCache.connect(dir);
    }

    public PoolCopy pool() {
        return new PoolCopy(ReportStream.snapshot(folder()));
    }

    public void untilPool(String what, Predicate<PoolCopy> condition) {
        until(what, () -> condition.test(pool()));
    }

    public void untilAsleep(int sleepers) {
        untilPool(sleepers + " sleep", pool -> pool.sleepers().size() == sleepers);
    }

    public List<Long> freeBlocks() {
        return pool().freeList()
                .map(BufferState::block)
                .filter(block -> block != Block.NONE)
                .toList();
    }

    public String diskImage() throws IOException {
        return Files.readString(folder().disk(), ISO_8859_1);
    }

    /** Changes a byte of the text where it stands in the disk image. */
    public void damage(String text) throws IOException {
        try (FileChannel disk = FileFormat.open(folder().disk())) {
            disk.write(ByteBuffer.wrap(new byte[] {'?'}), diskImage().indexOf(text));
        }
    }

    public Path write(String name, String text) throws IOException {
        return Files.writeString(scratch.resolve(name), text);
    }

    public static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    /** For STOP, it returns once the process has stopped. */
    public static void signal(String name, long pid) throws IOException {
        assertThat(pid).as("pid 0 would signal the whole process group").isPositive();
        new ProcessBuilder("/bin/sh", "-c", "kill -s \"$0\" \"$1\"", name, Long.toString(pid))
                .start()
                .onExit()
                .join();
        if (name.equals("STOP")) {
            until("the process stops", () -> state(pid) == 'T' || !isRunning(pid));
        }
    }

    /** An orphan that has died may stay a zombie, which Java still calls alive. */
    public static boolean isRunning(long pid) {
        return "ZX".indexOf(state(pid)) < 0;
    }

    private static char state(long pid) {
        try {
            String stat = Files.readString(Path.of("/proc/" + pid + "/stat"));
            return stat.charAt(stat.lastIndexOf(')') + 2);
        } catch (IOException gone) {
            return 'X';
        }
    }
}
