package dev.bufcache.handler.disk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.shm.Frames;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What has been written to each block, oldest first, and which of those versions is promised to outlast a power cut. */
final class Versions {
    private final Map<Long, List<ByteBuffer>> written = new TreeMap<>();
    private final Map<Long, Integer> promised = new HashMap<>();
    private final int blockSize;

    Versions(int blockSize) {
        this.blockSize = blockSize;
    }

    /** The block's first version is forced. */
    void add(long block, byte[] data) {
        written.computeIfAbsent(block, unused -> new ArrayList<>())
                .add(ByteBuffer.wrap(Arrays.copyOf(data, blockSize)));
        promised.putIfAbsent(block, 0);
    }

    void promise(long block) {
        promised.put(block, written.get(block).size() - 1);
    }

    void promiseAll() {
        written.keySet().forEach(this::promise);
    }

    /** Each block must be whole, and at its promised version or a later one. */
    void check(Disk disk) throws IOException {
        for (long block : written.keySet()) {
            assertThat(written.get(block).indexOf(read(disk, block)))
                    .as("the version of block %s", Block.name(block))
                    .isGreaterThanOrEqualTo(promised.get(block));
        }
    }

    /** What a recovered disk holds is the start of each block's new history. */
    void restartFrom(Disk disk) throws IOException {
        for (long block : written.keySet()) {
            written.get(block).retainAll(List.of(read(disk, block)));
            promise(block);
        }
    }

    /** After a kill, which must lose nothing. */
    void checkLatest(Disk disk) throws IOException {
        promiseAll();
        check(disk);
    }

    private ByteBuffer read(Disk disk, long block) throws IOException {
        Frames frames = Frames.scratch(blockSize);
        assertThat(disk.read(block, frames, 0))
                .as("block %s", Block.name(block))
                .isNotEqualTo(Disk.Found.CORRUPT);
        byte[] data = new byte[blockSize];
        frames.get(0, data, blockSize);
        return ByteBuffer.wrap(data);
    }
}
