package dev.bufcache.tools.traces.policy;

import com.carrotsearch.hppc.IntIntHashMap;
import dev.bufcache.common.lists.LinkedLists;

/** LFU and MFU. Evicts the block with the fewest or the most uses since it was loaded, and of those the least recently used. */
final class ByUses implements Policy {
    /** Sorted by uses. Among equals, the least recently used is nearest the victim's end: the head, or for MFU the tail. */
    private final LinkedLists order;

    private final int[] uses;
    private final boolean most;

    /** By a number of uses, the last buffer that has it. With this, a buffer finds its new place without a search. */
    private final IntIntHashMap lastWith = new IntIntHashMap();

    ByUses(int buffers, boolean most) {
        this.most = most;
        order = new LinkedLists(buffers, 1);
        uses = new int[buffers];
    }

    @Override
    public void loaded(int buffer) {
        place(buffer, 1, LinkedLists.END);
    }

    @Override
    public void hit(int buffer) {
        int more = uses[buffer] + 1;
        int before = order.before(buffer);
        remove(buffer);
        place(buffer, more, lastWith.getOrDefault(more - 1, before));
    }

    @Override
    public int victim() {
        int victim = next();
        remove(victim);
        return victim;
    }

    private int next() {
        return most ? order.last(0) : order.first(0);
    }

    /** {@code lower} is the last buffer with fewer uses. */
    private void place(int buffer, int count, int lower) {
        int before = most ? lower : lastWith.getOrDefault(count, lower);
        if (before == LinkedLists.END) {
            order.addHead(0, buffer);
        } else {
            order.insertAfter(before, buffer);
        }
        uses[buffer] = count;
        if (!most || !lastWith.containsKey(count)) {
            lastWith.put(count, buffer);
        }
    }

    private void remove(int buffer) {
        if (lastWith.get(uses[buffer]) == buffer) {
            int before = order.before(buffer);
            if (before != LinkedLists.END && uses[before] == uses[buffer]) {
                lastWith.put(uses[buffer], before);
            } else {
                lastWith.remove(uses[buffer]);
            }
        }
        order.remove(buffer);
    }

    @Override
    public boolean hasTie() {
        int neighbour = most ? order.before(next()) : order.after(next());
        return neighbour != LinkedLists.END && uses[neighbour] == uses[next()];
    }

    @Override
    public String mark(int buffer) {
        return Integer.toString(uses[buffer]);
    }
}
