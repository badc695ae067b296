package dev.bufcache.tools.traces;

import com.carrotsearch.hppc.LongIntHashMap;
import dev.bufcache.common.failure.Failure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbers a trace's blocks from 0 as they first appear, so that huge and sparse addresses cost little. */
final class BlockIds {
    static final int MOST = 1 << 25;

    private static final int SMALL = 1 << 24;

    /** For the first volume's small block numbers, which most lists have, an array is faster. It holds each id plus one. */
    private int[] small = new int[1024];

    private final List<LongIntHashMap> volumes = new ArrayList<>();
    private int count;

    int count() {
        return count;
    }

    int of(int volume, long block) {
        return volume == 0 && block >= 0 && block < SMALL ? ofSmall((int) block) : ofAny(volume, block);
    }

    private int ofSmall(int block) {
        if (block >= small.length) {
            small = Arrays.copyOf(small, 2 * Integer.highestOneBit(block));
        }
        if (small[block] == 0) {
            small[block] = next() + 1;
        }
        return small[block] - 1;
    }

    private int ofAny(int volume, long block) {
        while (volumes.size() <= volume) {
            volumes.add(new LongIntHashMap());
        }
        LongIntHashMap ids = volumes.get(volume);
        int slot = ids.indexOf(block);
        if (ids.indexExists(slot)) {
            return ids.indexGet(slot);
        }
        ids.indexInsert(slot, block, next());
        return count - 1;
    }

    private int next() {
        if (count == MOST) {
            throw Failure.usage("The trace touches more than " + MOST
                    + " distinct blocks, which is the limit. Give a larger --block-size, or use part of the trace.");
        }
        return count++;
    }
}
