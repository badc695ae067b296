package dev.bufcache.tools.policy;

import com.carrotsearch.hppc.IntIntHashMap;
import dev.bufcache.common.lists.LinkedLists;

/** Evicts the block that has had the fewest uses since it was loaded, and of those the least recently used. */
final class Lfu implements Policy {
    /** Sorted by uses, and then by the time of the last use. */
    private final LinkedLists order;

    private final int[] uses;

    /** By a number of uses, the last buffer that has it. With this, a buffer finds its new place without a search. */
    private final IntIntHashMap lastWith = new IntIntHashMap();

    Lfu(int buffers) {
        order = new LinkedLists(buffers, 1);
        uses = new int[buffers];
    }

    @Override
    public void loaded(int buffer) {
        place(buffer, 1, lastWith.getOrDefault(1, LinkedLists.END));
    }

    @Override
    public void hit(int buffer) {
        int more = uses[buffer] + 1;
        int before = order.before(buffer);
        remove(buffer);
        place(buffer, more, lastWith.getOrDefault(more, lastWith.getOrDefault(more - 1, before)));
    }

    @Override
    public int victim() {
        int first = order.first(0);
        remove(first);
        return first;
    }

    private void place(int buffer, int count, int before) {
        if (before == LinkedLists.END) {
            order.addHead(0, buffer);
        } else {
            order.insertAfter(before, buffer);
        }
        uses[buffer] = count;
        lastWith.put(count, buffer);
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
        int first = order.first(0);
        return lastWith.get(uses[first]) != first;
    }

    @Override
    public String mark(int buffer) {
        return Integer.toString(uses[buffer]);
    }
}
