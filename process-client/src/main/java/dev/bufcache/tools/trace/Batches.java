package dev.bufcache.tools.trace;

import dev.bufcache.tools.trace.format.Accesses;
import java.util.List;
import java.util.function.IntConsumer;

/** Numbers blocks and passes them on in batches. In a short loop, the processor overlaps one miss in its own cache with the next. */
final class Batches implements Accesses {
    private static final int SIZE = 4096;

    private final int[] volumes = new int[SIZE];
    private final long[] blocks = new long[SIZE];
    private final int[] numbers = new int[SIZE];
    private final BlockIds ids = new BlockIds();
    private final List<IntConsumer> consumers;
    private int count;

    Batches(List<IntConsumer> consumers) {
        this.consumers = consumers;
    }

    @Override
    public void access(int volume, long block, Kind kind) {
        volumes[count] = volume;
        blocks[count] = block;
        if (++count == SIZE) {
            flush();
        }
    }

    void flush() {
        for (int i = 0; i < count; i++) {
            numbers[i] = ids.of(volumes[i], blocks[i]);
        }
        for (IntConsumer consumer : consumers) {
            for (int i = 0; i < count; i++) {
                consumer.accept(numbers[i]);
            }
        }
        count = 0;
    }
}
