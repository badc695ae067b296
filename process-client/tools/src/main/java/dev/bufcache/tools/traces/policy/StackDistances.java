package dev.bufcache.tools.traces.policy;

import java.util.Arrays;

/**
 * LRU's misses at every pool size, from one pass (Mattson's stack algorithm).
 *
 * <p>A request hits in n buffers when fewer than n other blocks were used since its block last was. Each block's latest
 * use is a mark on a time line, so that number is the marks after its own. The line is closed up whenever it is full,
 * so memory follows the distinct blocks and not the requests.
 */
public final class StackDistances {
    /** By block, the time of its latest use. */
    private int[] latest = new int[1024];

    /** By distance, how many requests had it. */
    private long[] distances = new long[1024];

    /** The time line, a bit for each time. */
    private long[] marks = new long[16];

    /** A Fenwick tree of the marks in each word. Counting words and not bits keeps it in the processor's cache. */
    private int[] tree = new int[marks.length + 1];

    private int now;
    private int blocks;
    private long requests;

    /** Blocks are numbered from 0 as they first appear. */
    public void request(int block) {
        requests++;
        if (now == marks.length * Long.SIZE) {
            closeUp();
        }
        if (block == blocks) {
            if (++blocks == latest.length) {
                latest = Arrays.copyOf(latest, 2 * blocks);
                distances = Arrays.copyOf(distances, 2 * blocks);
            }
        } else {
            distances[blocks - 1 - marksBefore(latest[block])]++;
            toggle(latest[block], -1);
        }
        latest[block] = now;
        toggle(now++, 1);
    }

    private int marksBefore(int time) {
        int count = Long.bitCount(marks[time >>> 6] & ((1L << time) - 1));
        for (int i = time >>> 6; i > 0; i -= i & -i) {
            count += tree[i];
        }
        return count;
    }

    private void toggle(int time, int change) {
        marks[time >>> 6] ^= 1L << time;
        for (int i = (time >>> 6) + 1; i < tree.length; i += i & -i) {
            tree[i] += change;
        }
    }

    private void closeUp() {
        for (int block = 0; block < blocks; block++) {
            latest[block] = marksBefore(latest[block]);
        }
        marks = new long[Math.max(marks.length, 4 * blocks / Long.SIZE)];
        tree = new int[marks.length + 1];
        for (now = 0; now < blocks; now++) {
            toggle(now, 1);
        }
    }

    /** By pool size, from 0 buffers to one for each block. A larger pool does no better. */
    public long[] misses() {
        long[] misses = new long[blocks + 1];
        misses[0] = requests;
        for (int size = 1; size <= blocks; size++) {
            misses[size] = misses[size - 1] - distances[size - 1];
        }
        return misses;
    }
}
