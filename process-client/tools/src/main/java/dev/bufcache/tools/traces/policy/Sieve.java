package dev.bufcache.tools.traces.policy;

import dev.bufcache.common.lists.LinkedLists;

/**
 * SIEVE. Its hand works like CLOCK's, but goes from older blocks to newer ones. A new block joins the newest end, and not
 * the place of the block that it evicts.
 */
final class Sieve implements Policy {
    private final LinkedLists oldestFirst;
    private final boolean[] bits;

    /** END when it is to start again at the oldest. */
    private int hand = LinkedLists.END;

    Sieve(int buffers) {
        oldestFirst = new LinkedLists(buffers, 1);
        bits = new boolean[buffers];
    }

    @Override
    public void loaded(int buffer) {
        oldestFirst.addTail(0, buffer);
    }

    @Override
    public void hit(int buffer) {
        bits[buffer] = true;
    }

    @Override
    public int victim() {
        while (true) {
            int buffer = hand();
            hand = oldestFirst.after(buffer);
            if (!bits[buffer]) {
                oldestFirst.remove(buffer);
                return buffer;
            }
            bits[buffer] = false;
        }
    }

    @Override
    public String mark(int buffer) {
        return bits[buffer] ? "1" : "0";
    }

    @Override
    public int hand() {
        return hand == LinkedLists.END ? oldestFirst.first(0) : hand;
    }
}
