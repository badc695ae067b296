package dev.bufcache.tools.bench;

import static java.util.Objects.requireNonNull;

import dev.bufcache.client.BufferCache;
import dev.bufcache.commands.process.ChildProcesses;
import dev.bufcache.common.launch.ChildHandler;
import dev.bufcache.common.launch.HandlerKind;
import dev.bufcache.common.launch.Settings;
import java.io.IOException;
import java.util.Map;
import java.util.SplittableRandom;

/** The time of a hit, beside the baselines and a large pool, and what it allocates. */
final class HitBenchmark {
    private static final int LARGE_POOL = 1_000_000;
    private static final int HOT_SET = 10;

    private final Cycle cycle = new Cycle();
    private final Results results;
    private final ChildProcesses children;
    private final ChildHandler handler;

    HitBenchmark(Results results, ChildProcesses children, ChildHandler handler) {
        this.results = results;
        this.children = children;
        this.handler = handler;
    }

    void hits(BufferCache small, Peer peer, Map<String, Baseline> baselines) throws IOException {
        Settings settings = Settings.of(HandlerKind.PRIVATE)
                .with(Settings.BUFFERS, LARGE_POOL)
                .with(Settings.BLOCKS, LARGE_POOL);
        try (ChildHandler big = children.handler(settings);
                BufferCache large = BufferCache.connect(big.folder().path())) {
            for (int block = 0; block < LARGE_POOL; block++) {
                Benchmark.write(large.getblk(block));
            }
            SplittableRandom random = new SplittableRandom(1);
            Rounds rounds = new Rounds(results);
            Series floor = rounds.add("floor", 10_000, peer, requireNonNull(baselines.get("floor")));
            Series hit = rounds.add(
                    "hit", 10_000, () -> small.bread(cycle.next(HOT_SET)).brelse());
            Series agrona = rounds.add("agrona", 10_000, peer, requireNonNull(baselines.get("agrona")));
            Series largeHit =
                    rounds.add("largePoolHit", 10_000, () -> large.bread(cycle.next(HOT_SET) * (LARGE_POOL / HOT_SET))
                            .brelse());
            Series randomHit = rounds.add("largePoolRandomHit", 4000, () -> large.bread(random.nextInt(LARGE_POOL))
                    .brelse());
            Series socket = rounds.add("socket", 200, peer, requireNonNull(baselines.get("socket")));
            rounds.run(3000, 7000);
            results.ratio("floor", "hit / bare ping-pong", hit.over(floor), true, 1.5);
            results.ratio("agrona", "hit / Agrona's rings", hit.over(agrona), true, 0.9);
            results.ratio("socket", "hit / Unix domain socket", hit.over(socket), true, 0.1);
            results.ratio("poolSize", "1,000,000 buffers / 10", largeHit.over(hit), true, 1.2);
            results.figure("randomHit", "random hit in the large pool / hit", randomHit.over(hit), Results.NO_TARGET);
        }
    }

    void allocation(BufferCache cache) throws IOException {
        int count = 1_000_000;
        Rounds.Operation both = () -> {
            cache.bread(cycle.next(HOT_SET)).brelse();
            Benchmark.write(cache.bread(cycle.next(HOT_SET)));
        };
        Rounds.repeat(count / 10, both);
        double handlerBefore = ResourceUsage.allocatedBy(handler.pid(), children);
        double before = ResourceUsage.allocatedHere();
        Rounds.repeat(count / 2, both);
        results.figure(
                "clientBytes",
                "bytes allocated per cached request, client",
                (ResourceUsage.allocatedHere() - before) / count,
                32);
        results.figure(
                "handlerBytes",
                "bytes allocated per cached request, handler",
                (ResourceUsage.allocatedBy(handler.pid(), children) - handlerBefore) / count,
                0.01);
    }
}
