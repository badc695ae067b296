package dev.bufcache.tools.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bufcache.client.Buffer;
import dev.bufcache.client.BufferCache;
import dev.bufcache.common.channel.Sockets;
import dev.bufcache.common.file.FileFormat;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.launch.Jvm;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** The benchmark's other JVMs. Each blocks on its standard input between jobs, and answers each job with one line. */
public final class PeerMain {
    private PeerMain() {}

    /** The argument is a cache's folder. */
    public static void main(String[] args) throws IOException {
        Jvm.configureOwn();
        PrintStream out = Jvm.output();
        BufferedReader jobs = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        // A rival's server spins, and would never see its input end.
        ProcessHandle.current()
                .parent()
                .ifPresent(parent -> Jvm.daemon("parent watch", () -> {
                    parent.onExit().join();
                    Runtime.getRuntime().halt(1);
                }));
        Map<String, Baseline> baselines = Map.of();
        try (BufferCache cache = BufferCache.connect(Path.of(args[0]))) {
            for (String line = jobs.readLine(); line != null; line = jobs.readLine()) {
                String[] job = line.split(" ", 2);
                long result = 0;
                switch (job[0]) {
                    case "meet" -> {
                        Folder place = new Folder(Path.of(job[1]));
                        baselines = Baseline.all(FileFormat.open(place.shared()), Sockets.connect(place));
                    }
                    case "sleep" -> {
                        try (Buffer buffer = cache.bread(0)) {
                            result = System.nanoTime();
                        }
                    }
                    case "hammer" ->
                        result = sendHits(
                                cache,
                                Stream.of(job[1].split(" "))
                                        .mapToLong(Long::parseLong)
                                        .toArray());
                    default -> requireNonNull(baselines.get(job[0])).serve(Integer.parseInt(job[1]));
                }
                out.println(result);
            }
        } catch (IOException benchmarkEnded) {
            // The benchmark reports a missing answer.
        }
    }

    /** Takes a block, a start and an end, and counts the requests between the two. Every process has the same clock. */
    private static long sendHits(BufferCache cache, long[] job) throws IOException {
        LockSupport.parkNanos(job[1] - System.nanoTime());
        long done = 0;
        for (int batch = 64; System.nanoTime() < job[2]; done += batch) {
            for (int i = 0; i < batch; i++) {
                cache.bread((int) job[0]).brelse();
            }
        }
        return done;
    }
}
