package dev.bufcache.tools.bench;

import dev.bufcache.client.Buffer;
import dev.bufcache.client.BufferCache;
import dev.bufcache.commands.process.ChildProcesses;
import dev.bufcache.common.launch.ChildHandler;
import dev.bufcache.common.launch.HandlerKind;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.launch.Settings;
import java.io.IOException;
import java.util.Locale;
import java.util.SplittableRandom;

/** A long run of hits, misses and delayed writes, with both processes' memory sampled on the way. */
final class Soak {
    private static final int SAMPLES = 10;
    private static final long REQUESTS_PER_SAMPLE = 10_000_000;

    private Soak() {}

    static void run(ChildProcesses children) throws IOException {
        ChildHandler handler = children.handler(Settings.of(HandlerKind.PRIVATE));
        SplittableRandom random = new SplittableRandom(1);
        byte[] data = {1};
        try (BufferCache cache = BufferCache.connect(handler.folder().path())) {
            System.out.printf("%12s %8s %11s %10s%n", "requests", "seconds", "handler MB", "client MB");
            long start = System.nanoTime();
            for (int sample = 1; sample <= SAMPLES; sample++) {
                Rounds.repeat(REQUESTS_PER_SAMPLE, () -> {
                    try (Buffer buffer = cache.bread(
                            random.nextInt(100) == 0 ? random.nextInt(cache.blocks()) : random.nextInt(5))) {
                        if (random.nextInt(10) == 0) {
                            buffer.put(data);
                            buffer.bdwrite();
                        }
                    }
                });
                System.out.printf(
                        Locale.ROOT,
                        "%12d %8.1f %11.1f %10.1f%n",
                        sample * REQUESTS_PER_SAMPLE,
                        (System.nanoTime() - start) / 1e9,
                        ResourceUsage.residentMegabytes(handler.pid()),
                        ResourceUsage.residentMegabytes(Jvm.pid()));
            }
        }
    }
}
