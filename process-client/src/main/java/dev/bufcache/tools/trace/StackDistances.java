package dev.bufcache.tools.trace;

import java.util.Arrays;

/**
 * LRU's misses at every pool size, from one pass (Mattson's stack algorithm).
 *
 * <p>A request hits in n buffers when fewer than n other blocks were used since its block last was. Each block's latest
 * use is a mark on a time line, and a Fenwick tree counts the marks after it. The line is closed up whenever it is full,
 * so memory follows the distinct blocks and not the requests.
 */
final class StackDistances {
    private static final int GONE = -1;

    /** By block, the time of its latest use. Times start at 1. */
    private int[] latest = new int[1024];

    /** By time, the block whose latest use it is. */
    private int[] blockAt = new int[1024];

    private int[] tree = new int[1024];

    /** By distance, how many requests had it. */
    private long[] distances = new long[1024];

    private int now;
    private int blocks;
    private long requests;

    /** Blocks are numbered from 0 as they first appear. */
    void request(int block) {
        requests++;
        if (now + 1 == tree.length) {
            closeUp();
        }
        if (block == blocks) {
            if (++blocks == latest.length) {
                latest = Arrays.copyOf(latest, 2 * blocks);
                distances = Arrays.copyOf(distances, 2 * blocks);
            }
        } else {
            int then = latest[block];
            distances[blocks - marksUpTo(then)]++;
            add(then, -1);
            blockAt[then] = GONE;
        }
        latest[block] = ++now;
        blockAt[now] = block;
        add(now, 1);
    }

    private int marksUpTo(int time) {
        int marks = 0;
        for (int i = time; i > 0; i -= i & -i) {
            marks += tree[i];
        }
        return marks;
    }

    private void add(int time, int change) {
        for (int i = time; i < tree.length; i += i & -i) {
            tree[i] += change;
        }
    }

    private void closeUp() {
        int kept = 0;
        for (int time = 1; time <= now; time++) {
            if (blockAt[time] != GONE) {
                blockAt[++kept] = blockAt[time];
                latest[blockAt[kept]] = kept;
            }
        }
        now = kept;
        if (2 * kept >= tree.length) {
            tree = new int[2 * tree.length];
            blockAt = Arrays.copyOf(blockAt, tree.length);
        }
        for (int i = 1; i < tree.length; i++) {
            tree[i] = Math.max(0, Math.min(i, kept) - (i - (i & -i)));
        }
    }

    long requests() {
        return requests;
    }

    int blocks() {
        return blocks;
    }

    /** By pool size, from 0 buffers to one for each block. A larger pool does no better. */
    long[] misses() {
        long[] misses = new long[blocks + 1];
        misses[0] = requests;
        for (int size = 1; size <= blocks; size++) {
            misses[size] = misses[size - 1] - distances[size - 1];
        }
        return misses;
    }
}
