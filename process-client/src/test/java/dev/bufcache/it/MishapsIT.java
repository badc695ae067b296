package dev.bufcache.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bufcache.client.BufferCache;
import dev.bufcache.common.block.Limits;
import dev.bufcache.common.event.Counter;
import dev.bufcache.common.event.Report;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.shm.Reply;
import dev.bufcache.common.shm.Request;
import dev.bufcache.common.shm.SharedFile;
import dev.bufcache.common.shm.ShmP;
import dev.bufcache.common.shm.Triplet;
import dev.bufcache.connection.ReportStream;
import dev.bufcache.rig.Rig;
import dev.bufcache.rig.Run;
import dev.bufcache.rig.Sample;
import dev.bufcache.rig.Size;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;

/** Processes that die, stop or overstay, and input that is wrong. */
class MishapsIT {
    @RegisterExtension
    final Rig rig = new Rig();

    @Test
    void killedClientsAreFreedAndForgotten() throws IOException {
        rig.handler();
        Run holder = rig.holder(1);
        Run first = rig.run("client", 1, "R").prints("Sleeping");
        Run second = rig.run("client", 1, "R", "--hold", 0).prints("Sleeping");
        first.kill();
        rig.untilAsleep(1);
        holder.kill();
        second.exits(0);
    }

    @Test
    void aStoppedHolderLosesItsBufferAndItsWrite() throws IOException {
        rig.handler("--hold", "1s");
        Run late = Rig.inTime("\nlate\n", () -> rig.run("shell").type("bread 1\nput late\nprint\n"));
        Rig.signal("STOP", late.pid());
        Rig.inTime("Released block 1", () -> rig.shell("bread 2", "brelse", "bread 1", "put punctual", "bdwrite"));
        Rig.signal("CONT", late.pid());
        late.input("bdwrite\n").fails(1, "taken back", "write is refused");
        assertThat(Rig.inTime("Released", () -> rig.call("client", 1, "R"))
                        .exits(0)
                        .out())
                .as("a client that uses its whole hold time")
                .contains("\npunctual\n", "for 1 s");
        rig.call("client", 1, "R", "--hold", "1h").fails(1, "taken back");
    }

    @Test
    void aStoppedHandlerKeepsItsRequests() throws IOException {
        Run handler = rig.handler();
        Rig.signal("STOP", handler.pid());
        Run patient = rig.run("client", 1, "R", "--hold", 0);
        rig.call("client", 1, "R", "--timeout", "100ms").fails(1, "Timed out");
        Rig.until("the client says why it waits", () -> patient.err().contains("Ctrl-Z"));
        rig.call("shm").exits(0);
        Rig.signal("CONT", handler.pid());
        patient.exits(0);
    }

    @Test
    void withNoHandlerTheStatusIs3AndEachCommandSaysSo() throws IOException {
        for (String command : List.of("client 1 R", "client", "shell", "status", "shm", "workload --dir cache")) {
            rig.call((Object[]) command.split(" ")).fails(3, "./run.sh handler");
        }
    }

    @Test
    void aDeadHandlerEndsEveryClientAndBlocksNoSuccessor() throws IOException {
        Run handler = rig.handler();
        long writer = rig.pool().writerPid();
        rig.run("handler").fails(1, "pid " + handler.pid());
        List<Run> clients = List.of(
                rig.holder(1),
                rig.run("client", 1, "R").prints("Sleeping"),
                rig.run("client").prints("Block number"),
                rig.run("shell").type("help\n").prints("quit"));
        handler.kill();
        for (Run client : clients) {
            client.fails(3, "./run.sh handler");
        }
        Rig.until("the writer exits", () -> !Rig.isRunning(writer));
        rig.run("shm").exits(3);
        rig.handler();
        rig.call("client", 1, "R", "--hold", 0).exits(0);
    }

    @ParameterizedTest
    @Sample({"INT", "TERM"})
    void aSignalToHandlerAndWriterWritesEveryDelayedBlock(String signal) throws IOException {
        Run handler = rig.runInForeground("handler", "--write-time", "1h", "--hold", "off")
                .prints("is ready");
        rig.shell("bread 1", "put delayed", "bdwrite", "bread 2", "put in flight", "bawrite")
                .exits(0);
        long writer = rig.pool().writerPid();
        Rig.signal(signal, writer);
        Rig.signal(signal, handler.pid());
        handler.exits(0);
        assertThat(rig.diskImage()).contains("delayed", "in flight");
        assertThat(Rig.isRunning(writer)).isFalse();
        assertThat(Rig.names(rig.dir)).containsExactly("bufcache.disk", "bufcache.lock");
    }

    @Test
    void badInputGetsAClearAnswerAndTheHandlerCarriesOn() throws IOException {
        rig.handler("--block-size", 16);
        rig.call("client", 1024, "R").fails(2, "0 to 1023");
        rig.call("client", "1:5", "R").fails(2, "device 0 only");
        rig.call("client", 5, "X").fails(2, "neither R nor W");
        rig.call("client", 5, "W", "--data", "x".repeat(17)).fails(2, "17 bytes", "holds 16");
        rig.call("client", 5, "R", "--hold", "soon").fails(2, "250ms");
        rig.run("client").input("").fails(2, "input ended");
        rig.run("handler", "--buffers", 0).fails(2, "--buffers must be between 1");
        rig.call("handlr").fails(2, "Did you mean 'handler'");
        rig.shell("brelse").fails(1, "line 1", "No buffer is held");
        rig.shell("getblk 3", "bdwrite").fails(1, "no valid data");
        assertThat(rig.shell("bread 1", "bred 2", "sync")
                        .fails(2, "line 2", "Did you mean 'bread'")
                        .out())
                .doesNotContain("sync");
        assertThat(rig.run("client", "--hold", 0)
                        .input("abc\n9999\n5\nq\nr\n")
                        .fails(0, "'abc'", "out of range", "'q'")
                        .out())
                .contains("Released block 5");
        rig.call("client", 6, "W", "--data", "@x\033[2J", "--hold", 0).exits(0);
        assertThat(rig.call("client", 6, "R", "--hold", 0).exits(0).out()).contains("\n@x\\x1b[2J\n");
    }

    @Test
    void theHandlerChecksEveryTriplet() throws IOException {
        Run handler = rig.handler();
        try (BufferCache cache = rig.connect()) {
            SharedFile shared = SharedFile.open(rig.folder().shared());
            ShmP shmP = shared.shmP();
            Map<Long, Reply> refusals = new LinkedHashMap<>();
            refusals.put(Triplet.of(0, 0, Jvm.pid(), 1), Reply.MALFORMED);
            refusals.put(Triplet.of(15, 0, Jvm.pid(), 1), Reply.MALFORMED);
            refusals.put(Triplet.of(2, 0, Jvm.pid(), 7), Reply.MALFORMED);
            refusals.put(Triplet.of(2, 0, Jvm.pid(), 0), Reply.HOLDS_NOTHING);
            refusals.put(Triplet.of(2, 0, Jvm.pid(), 1), Reply.HOLDS_NOTHING);
            refusals.put(Triplet.of(1, 0, Jvm.pid(), 5000), Reply.OUT_OF_RANGE);
            refusals.put(Triplet.of(Request.RETIRE.type, 0, Jvm.pid(), 0), Reply.NOT_POSSIBLE);
            refusals.forEach((triplet, reply) -> {
                long number = shmP.offer(triplet);
                rig.pool();
                assertThat(shared.shmM().reply(0, number)).isEqualTo(reply);
            });
            shmP.offer(Triplet.of(1, 9, 12345, 1));
            cache.bread(1).brelse();
        }
        handler.prints("(1, 12345, 1) is from no attached client").prints("holds no buffer");
    }

    @Test
    void oneClientTooManyIsRefused() throws IOException {
        rig.handler("--quiet");
        List<BufferCache> caches = new ArrayList<>();
        try {
            while (caches.size() < Limits.CLIENTS) {
                caches.add(rig.connect());
            }
            rig.call("client", 1, "R").fails(1, "no free slot", "512 slots");
            caches.remove(0).close();
            rig.call("status").exits(0);
            rig.call("client", 1, "R", "--hold", 0).exits(0);
        } finally {
            caches.forEach(BufferCache::close);
        }
    }

    @Test
    void aLongFolderWithSpacesWorksAndIsPrivate() throws IOException {
        rig.dir = rig.scratch.resolve("a folder's name " + "x".repeat(200));
        rig.handler("--dir", rig.dir);
        rig.call("client", 1, "R", "--hold", 0, "--dir", rig.dir).exits(0);
        for (String name : Rig.names(rig.dir)) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(rig.dir.resolve(name))))
                    .as(name)
                    .isEqualTo("rw-------");
        }
        assertThat(Rig.names(rig.dir)).hasSize(4);
    }

    /** Reading all that was kept for it takes long, so the usual run leaves that part to {@code ObserverTest}. */
    @Test
    void anObserverThatNeverReadsHoldsUpNobodyAndIsToldWhatItMissed() throws IOException {
        int requests = Size.FULL ? 150_000 : 5000;
        rig.handler("--quiet");
        try (ReportStream reports = ReportStream.follow(rig.folder());
                BufferCache cache = rig.connect()) {
            reports.next();
            for (int i = 0; i < requests; i++) {
                cache.bread(1).brelse();
            }
            assertThat(rig.pool().count(Counter.REQUESTS)).isEqualTo(requests);
            if (Size.FULL) {
                Report.Snapshot again = (Report.Snapshot) Stream.generate(reports::next)
                        .filter(Report.Snapshot.class::isInstance)
                        .findFirst()
                        .orElseThrow();
                assertThat(again.missed()).isPositive();
                assertThat(again.count(Counter.REQUESTS)).isEqualTo(requests);
            }
        }
    }

    /** If the handler ever held back the first client's request, the second would not be refused. */
    @Test
    void tripletsAreServedInOrderHoweverManyAClientSends() throws IOException {
        rig.handler("--quiet");
        try (BufferCache first = rig.connect();
                BufferCache second = rig.connect();
                SharedFile shared = SharedFile.open(rig.folder().shared())) {
            first.bread(1).brelse();
            long[] round = {
                Triplet.of(Request.BREAD.type, 0, Jvm.pid(), 1),
                Triplet.of(Request.BREAD.type, 1, Jvm.pid(), 1),
                Triplet.of(Request.CANCEL.type, 1, Jvm.pid(), 0),
                Triplet.of(Request.RELEASE.type, 0, Jvm.pid(), 0)
            };
            ShmP shmP = shared.shmP();
            for (int i = 0; i < 20_000 * round.length; i++) {
                while (shmP.offer(round[i % round.length]) == ShmP.FULL) {
                    rig.pool(); // This wakes the handler.
                }
            }
            assertThat(rig.pool().count(Counter.CASE_2)).isEqualTo(20_000);
        }
    }
}
