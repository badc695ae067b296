package dev.bufcache.tools.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bufcache.commands.process.ChildProcesses;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.tools.traces.policy.PolicyKind;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The trace tools as a user runs them, start-up and reading included. Each trace comes down a pipe, as text. */
final class TraceBenchmark {
    private static final int POLICY_REQUESTS = 10_000_000;
    private static final int REPLAY_REQUESTS = 1_140_000;
    private static final int REPLAY_BUFFERS = 10_000;
    private static final int REPLAY_ROUNDS = 3;

    private final Results results;
    private final ChildProcesses children;
    private final Path root;

    TraceBenchmark(Results results, ChildProcesses children, Path root) {
        this.results = results;
        this.children = children;
        this.root = root;
    }

    /** Misses and delayed writes in a replay, beside a replay of the same length that only hits. */
    void replays() throws IOException {
        byte[] hits = diskTrace(REPLAY_BUFFERS / 20);
        byte[] misses = diskTrace(REPLAY_BUFFERS * 27 / 10);
        Rounds rounds = new Rounds(results);
        Series hit = replay(rounds, "replayHit", hits, "--as-reads");
        Series read = replay(rounds, "replayRead", misses, "--as-reads");
        Series mixed = replay(rounds, "replayMixed", misses);
        Series busy = rounds.series("replayBusy");
        rounds.add(() -> busy.addRound(1e9 * secondsOnBusyMachine(hits) / REPLAY_REQUESTS));
        rounds.run(REPLAY_ROUNDS);
        results.ratio("replayReads", "replay of misses / of hits", read.over(hit), true, 2);
        results.ratio("replayWrites", "the same with writes", mixed.over(hit), true, 3);
        results.ratio("busy", "replay of hits on a busy machine / a quiet one", busy.over(hit), true, 3);
    }

    /** The busy processes leave one processor, so that the client and the handler cannot both have one. */
    private double secondsOnBusyMachine(byte[] trace) throws IOException {
        List<Process> busy = Stream.generate(() -> children.jvm(Jvm.Life.SHORT, BusyMain.class))
                .limit(Runtime.getRuntime().availableProcessors() - 1)
                .toList();
        try {
            for (Process process : busy) {
                process.inputReader(UTF_8).readLine();
            }
            return seconds(trace, REPLAY_REQUESTS, "replay", "--buffers", "" + REPLAY_BUFFERS, "--as-reads");
        } finally {
            busy.forEach(process -> process.destroyForcibly().onExit().join());
        }
    }

    private Series replay(Rounds rounds, String name, byte[] trace, String... options) {
        Series series = rounds.series(name);
        String[] arguments = Stream.concat(Stream.of("replay", "--buffers", "" + REPLAY_BUFFERS), Stream.of(options))
                .toArray(String[]::new);
        rounds.add(() -> series.addRound(1e9 * seconds(trace, REPLAY_REQUESTS, arguments) / REPLAY_REQUESTS));
        return series;
    }

    /**
     * A trace in the shape of libCacheSim's CloudPhysics sample. Each row reads or writes one of so many extents, which
     * have ten blocks on average, and 57% of the rows write. One row in twelve repeats a recent extent.
     */
    private static byte[] diskTrace(int extents) {
        Random random = new Random(1);
        int[] recent = new int[200];
        StringBuilder rows = new StringBuilder("op,offset,size\n");
        for (int left = REPLAY_REQUESTS; left > 0; ) {
            int extent = random.nextInt(12) == 0 ? recent[random.nextInt(recent.length)] : random.nextInt(extents);
            recent[random.nextInt(recent.length)] = extent;
            int blocks = Math.min(left, 1 + extent % 19);
            rows.append((random.nextInt(100) < 57 ? "W," : "R,") + ((long) extent << 20) + "," + 4096 * blocks + "\n");
            left -= blocks;
        }
        return rows.toString().getBytes(UTF_8);
    }

    /** A million blocks at random in 100,000 buffers, so that nine requests in ten miss. */
    void policies() throws IOException {
        StringBuilder lines = new StringBuilder();
        new Random(1).ints(POLICY_REQUESTS, 0, 1_000_000).forEach(block -> lines.append(block)
                .append('\n'));
        byte[] trace = lines.toString().getBytes(UTF_8);
        for (PolicyKind policy : EnumSet.complementOf(EnumSet.of(PolicyKind.OPTIMAL))) {
            double seconds = seconds(trace, POLICY_REQUESTS, "curve", "--buffers", "100000", "--policy", policy.word());
            results.rate(
                    policy.word() + "RequestsPerSecond",
                    "curve --policy " + policy.word() + ", requests a second",
                    POLICY_REQUESTS / seconds,
                    5_000_000);
        }
    }

    private double seconds(byte[] trace, int requests, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(root.resolve("run.sh").toString()));
        command.addAll(List.of(arguments));
        command.addAll(List.of("-", "--json"));
        long start = System.nanoTime();
        Process tool = children.start(new ProcessBuilder(command).redirectErrorStream(true));
        try (OutputStream input = tool.getOutputStream()) {
            input.write(trace);
        }
        String said = new String(tool.getInputStream().readAllBytes(), UTF_8);
        if (tool.onExit().join().exitValue() != 0 || !said.contains("\"requests\":" + requests + ",")) {
            throw Failure.failed(arguments[0] + " did not count " + requests + " requests. It said: " + said);
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
