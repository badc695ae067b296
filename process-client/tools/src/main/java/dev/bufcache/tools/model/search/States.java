package dev.bufcache.tools.model.search;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The states found so far, numbered in that order. A state is kept only as the move that first led to it and a hash of 128
 * bits, so that the pool needs no code for saving itself.
 */
final class States {
    /** The parent of the first state. */
    static final int NONE = -1;

    private final IntArrayList parents = new IntArrayList();
    private final List<@Nullable Move> moves = new ArrayList<>();

    /** Millions of states share a few dozen moves. */
    private final Map<Move, Move> distinct = new HashMap<>();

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

    /** No move leads to the first state. */
    void add(int parent, @Nullable Move move) {
        byFirstHash.put(first, size());
        secondHashes.add(second);
        parents.add(parent);
        moves.add(move == null ? null : distinct.computeIfAbsent(move, same -> same));
    }

    /** A shortest way to the state. */
    Move[] pathTo(int state) {
        int length = 0;
        for (int at = state; at > 0; at = parents.get(at)) {
            length++;
        }
        Move[] path = new Move[length];
        for (int at = state; at > 0; at = parents.get(at)) {
            path[--length] = requireNonNull(moves.get(at));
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
