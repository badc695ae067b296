package dev.bufcache.tools.traces.policy;

import dev.bufcache.common.lists.LinkedLists;

/** Evicts the least recently used block. */
class Lru implements Policy {
    /** The least recently used is first, as on the free list. */
    final LinkedLists byUse;

    Lru(int buffers) {
        byUse = new LinkedLists(buffers, 1);
    }

    @Override
    public void loaded(int buffer) {
        hit(buffer);
    }

    @Override
    public void hit(int buffer) {
        byUse.remove(buffer);
        byUse.addTail(0, buffer);
    }

    @Override
    public int victim() {
        return byUse.first(0);
    }
}
