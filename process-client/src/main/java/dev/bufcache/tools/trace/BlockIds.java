package dev.bufcache.tools.trace;

import com.carrotsearch.hppc.LongIntHashMap;
import dev.bufcache.common.failure.Failure;
import java.util.ArrayList;
import java.util.List;

/** Numbers a trace's blocks from 0 as they first appear, so that huge and sparse addresses cost nothing. */
final class BlockIds {
    static final int MOST = 1 << 25;

    private final List<LongIntHashMap> volumes = new ArrayList<>();
    private int count;

    int of(int volume, long block) {
        while (volumes.size() <= volume) {
            volumes.add(new LongIntHashMap());
        }
        LongIntHashMap ids = volumes.get(volume);
        int slot = ids.indexOf(block);
        if (ids.indexExists(slot)) {
            return ids.indexGet(slot);
        } else if (count == MOST) {
            throw Failure.usage("The trace touches more than " + MOST
                    + " distinct blocks, which is the limit. Give a larger --block-size, or use part of the trace.");
        }
        ids.indexInsert(slot, block, count);
        return count++;
    }
}
