package dev.bufcache.tools.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bufcache.commands.process.ChildProcesses;
import dev.bufcache.common.failure.Failure;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The speed and memory of {@code explore}, start-up included, on a scenario that has more than a million states. */
final class ExploreBenchmark {
    private static final int STATES = 1_000_000;

    private ExploreBenchmark() {}

    static void run(Results results, ChildProcesses children, Path root) throws IOException {
        long start = System.nanoTime();
        Process explore = children.start(new ProcessBuilder(
                        root.resolve("run.sh").toString(), "explore", "/dev/stdin", "--max-states", "" + STATES)
                .redirectErrorStream(true));
        try (Writer input = explore.outputWriter(UTF_8)) {
            input.write(scenario());
        }
        double peak = Double.NaN;
        while (explore.isAlive()) {
            double now = ResourceUsage.peakMegabytes(explore.pid());
            peak = Double.isNaN(now) ? peak : now;
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        String said = new String(explore.getInputStream().readAllBytes(), UTF_8);
        if (!said.contains("after 1,000,000 states")) {
            throw Failure.failed("explore did not reach a million states. It said: " + said);
        }
        results.rate("exploreStatesPerSecond", "explore, states a second", STATES / seconds, 50_000);
        results.figure("exploreMegabytes", "explore, peak MB resident for a million states", peak, 1000);
    }

    /** Each of five processes raises a counter in one block, and then reads the next process's block. */
    private static String scenario() {
        StringBuilder lines = new StringBuilder("buffers 3\n");
        for (int i = 0; i < 5; i++) {
            for (String call : new String[] {"bread " + i, "add 1", "bdwrite", "bread " + (i + 1) % 5, "brelse"}) {
                lines.append("P" + i + ": " + call + "\n");
            }
        }
        return lines.toString();
    }
}
