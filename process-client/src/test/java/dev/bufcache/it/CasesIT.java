package dev.bufcache.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bufcache.client.Buffer;
import dev.bufcache.client.BufferCache;
import dev.bufcache.common.event.BufferState;
import dev.bufcache.common.event.Counter;
import dev.bufcache.common.event.PoolCopy;
import dev.bufcache.rig.Rig;
import dev.bufcache.rig.Run;
import dev.bufcache.rig.Size;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** getblk's cases and the handler's features, between real JVMs. */
class CasesIT {
    @RegisterExtension
    final Rig rig = new Rig();

    @Test
    void cases3And1ReadWhatWasWritten() throws IOException {
        Run handler = rig.handler("--events", "events.jsonl");
        Run writer = rig.run("client", 5, "W", "--data", "héllo", "--hold", 0).exits(0);
        Run reader = rig.run("client", 5, "r", "--hold", 0).exits(0);
        assertThat(writer.out()).contains("case 3 (Bach's scenario 2)");
        assertThat(reader.out()).contains("case 1 (Bach's scenario 1)", "\nhéllo\n");
        assertThat(rig.call("shm").exits(0).out())
                .contains(
                        "shmP: count 4",
                        "(1, " + writer.pid() + ", 5)",
                        "(2, " + writer.pid() + ", 1)",
                        "(2, " + reader.pid() + ", 0)",
                        "shmM: count 2",
                        "(" + reader.pid() + ", 1)");

        JsonNode status = rig.call("status", "--json").json();
        assertThat(status.get("handlerPid").asInt()).isEqualTo(handler.pid());
        assertThat(status.get("hashQueues")).hasToString("[[],[0],[],[]]");
        assertThat(status.get("freeList")).hasToString("[1,2,3,4,5,6,7,8,9,0]");
        assertThat(status.at("/buffers/0/delayedWrite").asBoolean()).isTrue();
        assertThat(status.at("/buffers/1/block").isNull()).isTrue();
        assertThat(rig.diskImage()).doesNotContain("llo");

        assertThat(handler.terminate().out())
                .contains(
                        "P2 asks for block 5: bread, shmP (1, " + reader.pid() + ", 5)",
                        "(9 unused) 5*",
                        "wrote 1 delayed block")
                .doesNotContain("\033");
        assertThat(rig.diskImage()).contains("llo");
        List<String> types = new ArrayList<>();
        for (String line : Files.readAllLines(rig.scratch.resolve("events.jsonl"))) {
            types.add(new ObjectMapper().readTree(line).get("type").asText());
        }
        assertThat(types)
                .containsSubsequence("snapshot", "request", "case3", "filled", "freedToTail", "case1", "stopped");
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "7, buffer, case 2 (Bach's scenario 5), all",
                "8, any, case 5 (Bach's scenario 4), all",
                "8, any, case 5 (Bach's scenario 4), fifo"
            })
    void aRefusedClientSleepsUntilTheRelease(int block, String waitsFor, String told, String wakeup)
            throws IOException {
        rig.handler("--buffers", 1, "--wakeup", wakeup);
        try (BufferCache cache = rig.connect()) {
            Buffer held = cache.bread(7);
            Run sleeper = rig.run("client", block, "R", "--hold", 0).prints(told);
            JsonNode asleep = rig.call("status", "--json").json().at("/sleepers/0");
            assertThat(List.of(
                            asleep.get("pid").asInt(),
                            asleep.get("block").asInt(),
                            asleep.get("waitsFor").asText()))
                    .isEqualTo(List.of(sleeper.pid(), block, waitsFor));
            assertThat(rig.call("shm").exits(0).out()).contains("(" + sleeper.pid() + ", 2)");
            held.brelse();
            assertThat(sleeper.exits(0).out()).contains("Woken", "Allocated");
        }
    }

    @Test
    void case4GoesOnServingWhileTheWriterWorks() throws IOException {
        Run handler = rig.handler("--buffers", 2);
        int writer = rig.pool().writerPid();
        assertThat(handler.process.children().map(ProcessHandle::pid)).containsExactly((long) writer);
        rig.shell("bread 1", "put delayed data", "bdwrite", "bread 2", "brelse").exits(0);
        Rig.signal("STOP", writer);
        assertThat(rig.call("client", 3, "R", "--hold", 0).exits(0).out()).contains("case 4 (Bach's scenario 3)");
        assertThat(rig.freeBlocks()).containsExactly(3L);
        Rig.signal("CONT", writer);
        rig.untilPool("the write ends", pool -> pool.busyBuffers() == 0);
        assertThat(rig.freeBlocks()).containsExactly(1L, 3L);
        assertThat(rig.diskImage()).contains("delayed data");
        assertThat(rig.pool().writerPid()).isEqualTo(writer);
    }

    @Test
    void fifoServesInOrderOfArrival() throws IOException {
        rig.handler("--buffers", 1, "--wakeup", "fifo");
        Run holder = rig.holder(1);
        List<Run> waiters = new ArrayList<>();
        for (int block : new int[] {2, 1, 3}) {
            waiters.add(rig.run("client", block, "R", "--hold", "off"));
            rig.untilAsleep(waiters.size());
        }
        for (Run next : waiters) {
            holder.kill();
            holder = next.prints("Holding");
        }
    }

    @Test
    void aSlowReadHoldsUpNobodyElse() throws IOException {
        rig.handler("--read-time", "1h");
        rig.run("client", 1, "R");
        rig.run("client", 2, "R");
        rig.untilPool(
                "both reads are in flight",
                pool -> pool.buffers().stream().filter(BufferState::io).count() == 2);
        assertThat(rig.shell("getblk 3", "put quick", "bwrite", "bread 3", "print")
                        .exits(0)
                        .out())
                .contains("\nquick\n");
    }

    @Test
    void theOriginalForksAWriterForEachWrite() throws IOException {
        Run handler = rig.handler("--preset", "original", "--read-time", 0, "--write-time", "1h");
        assertThat(rig.freeBlocks()).containsExactly(1L, 2L);
        assertThat(rig.pool().writerPid()).isZero();
        rig.call("client", 100, "R").fails(2, "0 to 99");
        rig.shell("bread 1", "put one", "bawrite", "bread 2", "put two", "bawrite")
                .exits(0);
        assertThat(handler.process.children()).hasSize(2);
        handler.terminate();
        assertThat(rig.diskImage()).contains("one", "two");

        Run again = rig.handler("--preset", "original", "--write-time", "10ms");
        assertThat(rig.shell("bread 2", "print", "bwrite", "sync").exits(0).out())
                .contains("\ntwo\n");
        Rig.until("the writers exit", () -> again.process.children().findAny().isEmpty());
    }

    @Test
    void theBlockLayerCountsWhatItDoes() throws IOException {
        rig.handler("--devices", 2, "--buffers", 4);
        rig.shell(
                        "breada 1 2",
                        "brelse",
                        "bread 2",
                        "put zero",
                        "bwrite",
                        "getblk 1:2",
                        "put one",
                        "bawrite",
                        "getblk 9",
                        "put dropped",
                        "brelse",
                        "sync")
                .exits(0);
        PoolCopy pool = rig.pool();
        assertThat(Stream.of(
                                Counter.REQUESTS,
                                Counter.HITS,
                                Counter.DISK_READS,
                                Counter.READ_AHEADS_USED,
                                Counter.DISK_WRITES)
                        .map(pool::count))
                .containsExactly(4L, 1L, 2L, 1L, 2L);
        assertThat(rig.freeBlocks()).first().as("a buffer with no valid data").isEqualTo(9L);
        assertThat(rig.shell("bread 1:2", "print", "brelse", "bread 2", "print", "brelse", "bread 9", "print")
                        .exits(0)
                        .out())
                .containsSubsequence("\none\n", "\nzero\n")
                .doesNotContain("dropped");
    }

    @Test
    void aLargePoolIsSummarised() throws IOException {
        Run handler = rig.handler("--buffers", 1 << 20, "--block-size", 16);
        rig.call("client", 3, "R", "--hold", 0).exits(0);
        assertThat(handler.terminate().out()).contains("1048576 buffers in").hasSizeLessThan(5000);
    }

    @Test
    void theWorkloadEndsSound() throws IOException {
        Run run = Size.FULL
                ? rig.run("workload", "--seed", Size.seed(getClass()))
                : rig.call("workload", "--seed", Size.seed(getClass()), "--clients", 5);
        int clients = Size.FULL ? 30 : 5;
        assertThat(run.exits(0).out())
                .contains(
                        clients + " client JVMs on 10 buffers", clients * 20 + "  requests", "End-state check passed");
        assertThat(Rig.names(rig.scratch.resolve("tmp"))).isEmpty();
    }

    @Test
    void theWorkloadKeepsARunningHandlersDataAndSeesItsStragglers() throws IOException {
        rig.handler();
        rig.shell("bread 1", "put mine", "bdwrite").exits(0);
        rig.holder(500);
        assertThat(rig.call("workload", "--dir", rig.dir, "--seed", 1, "--clients", 2, "--requests", 200)
                        .exits(1)
                        .out())
                .contains("400  requests", "check FAILED");
        assertThat(rig.shell("bread 1", "print").exits(0).out()).contains("\nmine\n");
    }
}
