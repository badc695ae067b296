package dev.bufcache.tools.bench;

import dev.bufcache.client.BufferCache;
import dev.bufcache.common.launch.ChildHandler;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;

/** Misses and evictions, beside plain reads and writes of a file. */
final class DiskBenchmark {
    private final Cycle cycle = new Cycle();
    private final Results results;
    private final ChildHandler handler;

    DiskBenchmark(Results results, ChildHandler handler) {
        this.results = results;
        this.handler = handler;
    }

    void run(BufferCache cache) throws IOException {
        int blocks = cache.blocks();
        ByteBuffer block = ByteBuffer.allocateDirect(cache.blockSize());
        try (FileChannel file = FileChannel.open(
                handler.folder().path().resolve("plain"),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            Rounds rounds = new Rounds(results);
            Series delayed =
                    rounds.add("delayedWrite", blocks, () -> Benchmark.write(cache.getblk(cycle.next(blocks))));
            Series write = rounds.add(
                    "fileWrite",
                    blocks,
                    () -> file.write(block.clear(), (long) cycle.next(blocks) * cache.blockSize()));
            Series miss = rounds.add(
                    "miss", blocks, () -> cache.bread(cycle.next(blocks)).brelse());
            Series read = rounds.add(
                    "fileRead", blocks, () -> file.read(block.clear(), (long) cycle.next(blocks) * cache.blockSize()));
            rounds.run(1500, 1500);
            results.ratio("miss", "miss / FileChannel.read", miss.over(read), true, 3);
            results.ratio("eviction", "write that evicts / FileChannel.write", delayed.over(write), true, 3);
            results.alsoAsFigure("miss", "miss");
            results.alsoAsFigure("eviction", "delayedWrite");
        }
    }
}
