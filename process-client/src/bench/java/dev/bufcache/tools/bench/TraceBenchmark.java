package dev.bufcache.tools.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.tools.policy.PolicyKind;
import dev.bufcache.tools.process.ChildProcesses;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;

/** The trace tools as a user runs them, start-up and reading included. Each trace comes down a pipe, as text. */
final class TraceBenchmark {
    private static final int POLICY_REQUESTS = 10_000_000;

    private final Results results;
    private final ChildProcesses children;
    private final Path root;

    TraceBenchmark(Results results, ChildProcesses children, Path root) {
        this.results = results;
        this.children = children;
        this.root = root;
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
