package dev.bufcache.tools.traces.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The fewest misses that any policy could have, when every missed block is brought in: evict the block whose next use
 * is furthest off. It needs the future, so it keeps four bytes for each request.
 */
public final class Belady {
    /** No request's next use is request 0. */
    private static final int NEVER = 0;

    /** By request, the next request for the same block. */
    private final IntChunks nextUse = new IntChunks();

    private int[] latest = new int[1024];
    private int blocks;

    /** Blocks are numbered from 0 as they first appear. */
    public void request(int block) {
        if (block < blocks) {
            nextUse.set(latest[block], nextUse.size());
        } else if (++blocks == latest.length) {
            latest = Arrays.copyOf(latest, 2 * blocks);
        }
        latest[block] = nextUse.size();
        nextUse.add(NEVER);
    }

    public long misses(int buffers) {
        if (buffers >= blocks) {
            return blocks;
        }
        // A cached block is known by the time of its next use, so a request hits just when its own time is in the set.
        Times cached = new Times(nextUse.size());
        int spare = buffers;
        long misses = 0;
        for (int now = 0; now < nextUse.size(); now++) {
            if (cached.contains(now)) {
                cached.remove(now);
            } else {
                misses++;
                if (spare > 0) {
                    spare--;
                } else {
                    cached.remove(cached.last());
                }
            }
            int next = nextUse.get(now);
            if (next == NEVER) {
                spare++;
            } else {
                cached.add(next);
            }
        }
        return misses;
    }

    /** A bit set, under further bit sets that say which of its words are in use, so that its last member is near. */
    private static final class Times {
        private final long[][] levels;

        Times(int size) {
            List<long[]> built = new ArrayList<>();
            int words = size;
            do {
                words = (words + 63) >>> 6;
                built.add(new long[words]);
            } while (words > 1);
            levels = built.toArray(long[][]::new);
        }

        boolean contains(int time) {
            return (levels[0][time >>> 6] & 1L << time) != 0;
        }

        void add(int time) {
            for (int level = 0, bit = time; level < levels.length; level++, bit >>>= 6) {
                levels[level][bit >>> 6] |= 1L << bit;
            }
        }

        void remove(int time) {
            for (int level = 0, bit = time; level < levels.length; level++, bit >>>= 6) {
                levels[level][bit >>> 6] &= ~(1L << bit);
                if (levels[level][bit >>> 6] != 0) {
                    return;
                }
            }
        }

        int last() {
            int bit = 0;
            for (int level = levels.length - 1; level >= 0; level--) {
                bit = bit << 6 | (63 - Long.numberOfLeadingZeros(levels[level][bit]));
            }
            return bit;
        }
    }
}
