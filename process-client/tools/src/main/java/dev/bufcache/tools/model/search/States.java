package dev.bufcache.tools.model.search;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.function.LongConsumer;

/**
 * The states found so far, numbered in that order. A state is kept only as the move that first led to it and a hash of 128
 * bits, so that the pool needs no code for saving itself.
 */
final class States {
    /** The parent and the move of the first state. */
    static final int NONE = -1;

    private final IntArrayList parents = new IntArrayList();
    private final IntArrayList moves = new IntArrayList();
    private final LongIntHashMap byFirstHash = new LongIntHashMap();
    private final LongArrayList secondHashes = new LongArrayList();
    private final LongConsumer mixer = this::mix;
    private long first;
    private long second;

    int size() {
        return parents.size();
    }

    /** Returns the number of the run's state. For a new one that is {@link #size}, and {@link #add} may follow. */
    int find(Explorable run) {
        first = 0;
        second = 1;
        run.describe(mixer);
        for (; byFirstHash.containsKey(first); first++) {
            int known = byFirstHash.get(first);
            if (secondHashes.get(known) == second) {
                return known;
            }
        }
        return size();
    }

    void add(int parent, int move) {
        byFirstHash.put(first, size());
        secondHashes.add(second);
        parents.add(parent);
        moves.add(move);
    }

    /** A shortest way to the state. */
    int[] pathTo(int state) {
        int length = 0;
        for (int at = state; at > 0; at = parents.get(at)) {
            length++;
        }
        int[] path = new int[length];
        for (int at = state; at > 0; at = parents.get(at)) {
            path[--length] = moves.get(at);
        }
        return path;
    }

    boolean isOnPathTo(int earlier, int state) {
        int at = state;
        while (at > earlier) {
            at = parents.get(at);
        }
        return at == earlier;
    }

    private void mix(long value) {
        first = (first ^ value) * 0x9e3779b97f4a7c15L + 1;
        first ^= first >>> 29;
        second = (second + value) * 0xbf58476d1ce4e5b9L + 1;
        second ^= second >>> 32;
    }
}
