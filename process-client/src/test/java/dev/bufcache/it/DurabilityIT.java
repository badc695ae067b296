package dev.bufcache.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bufcache.client.Buffer;
import dev.bufcache.client.BufferCache;
import dev.bufcache.common.event.Counter;
import dev.bufcache.common.text.Text;
import dev.bufcache.error.CorruptBlockException;
import dev.bufcache.rig.Needs;
import dev.bufcache.rig.Rig;
import dev.bufcache.rig.Run;
import dev.bufcache.rig.Sample;
import dev.bufcache.rig.Size;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;

/** Each way of losing data, one at a time. {@link FaultsIT} mixes them at random. */
class DurabilityIT {
    @RegisterExtension
    final Rig rig = new Rig();

    @Test
    void aDeadWritersWorkIsRedone() throws IOException {
        rig.handler();
        int writer = rig.pool().writerPid();
        Rig.signal("STOP", writer);
        Run waiting = rig.startShell("bread 1", "put redone", "bwrite");
        rig.untilPool("the write is in flight", pool -> pool.delayedWrites() == 1);
        Rig.signal("KILL", writer);
        waiting.exits(0);
        assertThat(rig.diskImage()).contains("redone");
        assertThat(rig.pool().writerPid()).isNotIn(0, writer);
    }

    @Test
    void theUpdateDaemonWritesWhatNobodySyncs() throws IOException {
        Run handler = rig.handler("--update", "100ms");
        rig.shell("getblk 1", "put unasked", "bdwrite", "bread 2", "add 7", "add -2", "bdwrite")
                .exits(0);
        rig.untilPool("no write is delayed", pool -> pool.delayedWrites() == 0);
        handler.prints("update daemon");
        assertThat(rig.diskImage()).contains("unasked");
        assertThat(rig.shell("bread 2", "print").exits(0).out()).containsPattern("(?m)\\b5$");
    }

    @Test
    void aWritersThreadDumpIsNotTakenForItsResults() throws IOException {
        rig.handler();
        rig.shell("bread 1", "bwrite").exits(0);
        Rig.signal("QUIT", rig.pool().writerPid());
        rig.shell("bread 1", "bwrite", "sync").exits(0);
    }

    @Test
    void aStoppedOrphanOfAWriterIsEndedBeforeRecovery() throws IOException {
        Run handler = rig.handler();
        rig.shell("bread 1", "bwrite").exits(0);
        int writer = rig.pool().writerPid();
        Rig.signal("STOP", writer);
        rig.shell("bread 1", "put survivor", "bawrite").exits(0);
        handler.kill();
        assertThat(rig.handler("--buffers", 1).out()).contains("Recovered 1 delayed write");
        Rig.until("the old writer ends", () -> !Rig.isRunning(writer));
        assertThat(rig.diskImage()).contains("survivor");
    }

    @Test
    void aHandlerThatCannotRecoverLeavesTheWritesForTheNext() throws IOException {
        Run first = rig.handler("--quiet", "--buffers", 200, "--blocks", 200);
        try (BufferCache cache = rig.connect()) {
            for (int block = 0; block < 200; block++) {
                Buffer buffer = cache.getblk(block);
                buffer.put(("<" + block + ">").getBytes(UTF_8));
                buffer.bdwrite();
            }
        }
        first.kill();
        rig.runWithFileLimit(50_000, "handler").fails(1, "File too large", "Nothing is lost");
        rig.handler("--buffers", 3);
        try (BufferCache cache = rig.connect()) {
            for (int block = 0; block < 200; block++) {
                try (Buffer buffer = cache.bread(block)) {
                    assertThat(Text.ofBlock(buffer.read())).isEqualTo("<" + block + ">");
                }
            }
        }
    }

    @Test
    void aFailingDiskIsReportedAndLosesNothing() throws IOException {
        rig.handler("--buffers", 1);
        int writer = rig.pool().writerPid();
        rig.exec(Needs.program("prlimit"), "--pid", writer, "--fsize=4096:").exits(0);
        rig.shell("bread 1", "put precious", "bwrite").fails(1, "File too large", "stays in the cache");
        rig.shell("sync").fails(1, "block 1 could not be written");
        rig.call("client", 2, "R").fails(1, "no buffer could be freed");
        assertThat(rig.shell("bread 1", "print").exits(0).out()).contains("\nprecious\n");
        assertThat(rig.pool().count(Counter.IO_ERRORS))
                .as("one attempt for each who asked")
                .isEqualTo(3);
        rig.exec("prlimit", "--pid", writer, "--fsize=unlimited:").exits(0);
        rig.shell("sync").exits(0);
        assertThat(rig.diskImage()).contains("precious");
    }

    /** With a writer for each write, no writer can remember which copy is the forced one. */
    @ParameterizedTest
    @Sample({"--quiet", "--preset=original"})
    void aTornWriteLeavesTheForcedVersion(String option) throws IOException {
        Run handler = rig.handler(option, "--read-time", 0, "--write-time", 0);
        rig.shell(
                        "bread 1",
                        "put forced",
                        "bwrite",
                        "bread 1",
                        "put second",
                        "bawrite",
                        "bread 1",
                        "put third",
                        "bawrite",
                        "bread 1")
                .exits(0);
        handler.kill();
        Files.delete(rig.folder().shared());
        rig.damage("third");
        Run next = rig.handler();
        assertThat(rig.shell("bread 1", "print").exits(0).out()).contains("\nforced\n");
        assertThat(next.err()).contains("block 1", "last forced version");
    }

    @Test
    void aDamagedBlockIsReportedAndCanBeOverwritten() throws IOException {
        rig.handler("--buffers", 2);
        rig.shell("bread 1", "put fragile", "bwrite", "bread 2", "brelse", "bread 3", "brelse")
                .exits(0);
        rig.damage("fragile");
        rig.call("client", 1, "R").fails(1, "corrupt");
        assertThat(rig.freeBlocks()).containsExactly(1L, 3L);
        try (BufferCache cache = rig.connect()) {
            assertThatThrownBy(() -> cache.bread(1)).isInstanceOf(CorruptBlockException.class);
        }
        rig.call("client", 1, "W", "--data", "mended", "--hold", 0).exits(0);
        assertThat(rig.shell("bread 1", "print").exits(0).out()).contains("\nmended\n");
    }

    @ParameterizedTest
    @Sample({"bufcache.disk", "bufcache.shm"})
    void aBadFileIsRefusedByNameAndLeftAlone(String name) throws IOException {
        rig.handler().kill();
        Path file = rig.dir.resolve(name);
        byte[] good = Files.readAllBytes(file);
        byte[] newer = good.clone();
        newer[8] = 3;
        byte[] damaged = good.clone();
        damaged[13] ^= 1;
        List<Map.Entry<String, byte[]>> faults = List.of(
                Map.entry("truncated", Arrays.copyOf(good, good.length - 1)),
                Map.entry("truncated", new byte[0]),
                Map.entry("is not a bufcache", "my thesis".getBytes(UTF_8)),
                Map.entry("newer bufcache", newer),
                Map.entry("damaged header", damaged));
        for (Map.Entry<String, byte[]> fault : Size.sample(getClass(), faults, 3)) {
            Files.write(file, fault.getValue());
            rig.run("handler").fails(2, name, fault.getKey());
            assertThat(Files.readAllBytes(file)).isEqualTo(fault.getValue());
        }
    }

    @Test
    void aDiskKeepsItsShapeAndItsDelayedWrites() throws IOException {
        Run handler = rig.handler("--blocks", 50);
        rig.shell("bread 49", "put kept", "bdwrite").exits(0);
        handler.kill();
        rig.run("handler", "--blocks", 60).fails(2, "--blocks 50");
        Path away = Files.move(rig.folder().disk(), rig.scratch.resolve("away"));
        rig.run("handler").fails(2, "holds delayed writes");
        Files.move(away, rig.folder().disk());
        rig.handler().prints("blocks 0 to 49");
        assertThat(rig.diskImage()).contains("kept");
    }
}
