package dev.bufcache.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bufcache.client.Buffer;
import dev.bufcache.client.BufferCache;
import dev.bufcache.common.event.PoolCopy;
import dev.bufcache.rig.Rig;
import dev.bufcache.rig.Run;
import dev.bufcache.rig.Size;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Kills, stops and resumes clients, the writer and the handler at random, then checks every block against what the
 * clients were told. {@code -Dfaults=N} sets how many, and {@code -Dseed=N} repeats their order.
 */
class FaultsIT {
    private static final int CLIENTS = 3;

    private enum Fault {
        KILL_CLIENT,
        STOP_CLIENT,
        KILL_HOLDER_OF_TWO,
        HOLDER_OF_TWO_OVERSTAYS,
        KILL_WRITER,
        STOP_WRITER,
        KILL_HANDLER,
        STOP_HANDLER,
        KILL_HANDLER_WITH_WRITER_STOPPED,
        KILL_HANDLER_AND_ITS_SUCCESSOR_AS_IT_RECOVERS,
        KILL_ALL
    }

    @RegisterExtension
    final Rig rig = new Rig();

    private final Random random = new Random(Size.seed(FaultsIT.class));
    private final Run[] clients = new Run[CLIENTS];
    private Run handler;
    private String hold = "0";
    private boolean sabotaged;

    @Test
    void noAcknowledgedWriteIsLost() throws IOException {
        List<Fault> faults = new ArrayList<>();
        while (faults.size() < Size.of("faults", 11, 44)) {
            faults.add(Fault.values()[faults.size() % Fault.values().length]);
        }
        Collections.shuffle(faults, random);
        assertThat(violationsAfter(faults)).isEmpty();
    }

    @Test
    void theCheckCatchesAHandlerThatDoesNotRecover() throws IOException {
        sabotaged = true;
        assertThat(violationsAfter(Collections.nCopies(Size.FULL ? 4 : 3, Fault.KILL_HANDLER)))
                .isNotEmpty();
    }

    private List<String> violationsAfter(List<Fault> faults) throws IOException {
        startHandler().prints("is ready");
        for (int i = 0; i < CLIENTS; i++) {
            startClient(i);
        }
        for (Fault fault : faults) {
            awaitProgress();
            inflict(fault);
        }
        awaitProgress();
        for (Run client : clients) {
            assertThat(client.process.isAlive()).as(client.err()).isTrue();
            client.kill();
        }
        hold = "off"; // The last handler only serves the check, which may be slow.
        replaceHandler();
        return violations(faults.size());
    }

    private void inflict(Fault fault) throws IOException {
        int victim = random.nextInt(CLIENTS);
        switch (fault) {
            case KILL_CLIENT -> {
                clients[victim].kill();
                startClient(victim);
            }
            case STOP_CLIENT -> {
                Rig.signal("STOP", clients[victim].pid());
                awaitProgress();
                Rig.signal("CONT", clients[victim].pid());
            }
            case KILL_HOLDER_OF_TWO -> {
                stopWhileItHoldsTwo(clients[0]);
                clients[0].kill();
                untilItHoldsNothing(clients[0]);
                startClient(0);
            }
            case HOLDER_OF_TWO_OVERSTAYS -> {
                stopWhileItHoldsTwo(clients[0]);
                untilItHoldsNothing(clients[0]);
                Rig.signal("CONT", clients[0].pid());
            }
            case KILL_WRITER -> Rig.signal("KILL", writer());
            case STOP_WRITER, STOP_HANDLER -> {
                long pid = fault == Fault.STOP_WRITER ? writer() : handler.pid();
                Rig.signal("STOP", pid);
                Rig.signal("CONT", pid);
            }
            case KILL_HANDLER -> replaceHandler();
            case KILL_HANDLER_WITH_WRITER_STOPPED -> {
                long writer = writer();
                Rig.signal("STOP", writer);
                replaceHandler();
                Rig.signal("CONT", writer);
            }
            case KILL_HANDLER_AND_ITS_SUCCESSOR_AS_IT_RECOVERS -> {
                handler.kill();
                String pid = Integer.toString(startHandler().pid());
                Rig.until(
                        "the successor has the lock",
                        () -> Files.readString(rig.folder().lock()).strip().equals(pid));
                // Not a wait for anything: it picks the moment.
                LockSupport.parkNanos(random.nextInt(60_000_000));
                replaceHandler();
            }
            case KILL_ALL -> {
                Rig.signal("KILL", writer());
                handler.kill();
                for (int i = 0; i < CLIENTS; i++) {
                    clients[i].kill();
                    startClient(i);
                }
                replaceHandler();
            }
        }
    }

    private static long held(PoolCopy pool, Run client) {
        return pool.buffers().stream()
                .filter(buffer -> buffer.holder() == client.pid())
                .count();
    }

    private void stopWhileItHoldsTwo(Run client) {
        Rig.until("it is stopped with two buffers", () -> {
            Rig.signal("CONT", client.pid());
            Rig.signal("STOP", client.pid());
            return held(rig.pool(), client) == 2;
        });
    }

    private void untilItHoldsNothing(Run client) {
        rig.untilPool("its buffers are released", pool -> held(pool, client) == 0);
    }

    private Run startHandler() throws IOException {
        // A block spans two pages, so that a killed write can tear it.
        handler = rig.run(
                "handler",
                "--quiet",
                "--block-size",
                8192,
                "--hold",
                hold,
                "--buffers",
                4 + random.nextInt(16),
                "--wakeup",
                random.nextBoolean() ? "all" : "fifo");
        return handler;
    }

    private void replaceHandler() throws IOException {
        handler.kill();
        if (sabotaged) {
            Files.delete(rig.folder().shared());
        }
        startHandler().prints("is ready");
    }

    private void startClient(int number) throws IOException {
        clients[number] = rig.java(FaultClient.class, log(), random.nextLong(), number == 0 ? 2 : 1);
    }

    private long writer() {
        AtomicInteger pid = new AtomicInteger();
        rig.untilPool("there is a writer", pool -> pid.updateAndGet(last -> pool.writerPid()) != 0);
        return pid.get();
    }

    private Path log() {
        return rig.scratch.resolve("log");
    }

    private void awaitProgress() {
        long goal = log().toFile().length() + 16L * (50 + random.nextInt(300));
        Rig.until(
                "the clients get on",
                () -> log().toFile().length() >= goal
                        || Stream.of(clients).noneMatch(client -> client.process.isAlive()));
    }

    private List<String> violations(int faults) throws IOException {
        List<String> violations = new ArrayList<>();
        BitSet[] acknowledged =
                Stream.generate(BitSet::new).limit(FaultClient.BLOCKS).toArray(BitSet[]::new);
        int[] attempted = new int[FaultClient.BLOCKS];
        ByteBuffer log = ByteBuffer.wrap(Files.readAllBytes(log()));
        for (int at = 0; at < log.limit(); at += 8) {
            int block = log.get(at + 1);
            int version = log.getInt(at + 2);
            attempted[block] = Math.max(attempted[block], version);
            if (log.get(at) == 'E') {
                violations.add("a client read a torn or corrupt block");
            } else if (log.get(at) == 'A') {
                if (acknowledged[block].get(version)) {
                    violations.add("block " + block + " went back: version " + version + " was acknowledged twice");
                }
                acknowledged[block].set(version);
            }
        }
        try (BufferCache cache = rig.connect()) {
            for (int block = 0; block < FaultClient.BLOCKS; block++) {
                try (Buffer buffer = cache.bread(block)) {
                    long version = FaultClient.version(block, buffer.read());
                    if (version < Math.max(0, acknowledged[block].length() - 1) || version > attempted[block]) {
                        violations.add("block " + block + " ends at version " + version + ", but "
                                + (acknowledged[block].length() - 1) + " was acknowledged");
                    }
                }
            }
        }
        System.out.println(faults + " faults" + (sabotaged ? " with recovery broken on purpose, " : ", ")
                + Stream.of(acknowledged).mapToInt(BitSet::cardinality).sum() + " acknowledged writes, "
                + violations.size() + " violations");
        return violations;
    }
}
