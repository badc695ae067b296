package dev.bufcache.tools.traces.policy;

/** Evicts the most recently used block. */
final class Mru extends Lru {
    Mru(int buffers) {
        super(buffers);
    }

    @Override
    public int victim() {
        return byUse.last(0);
    }
}
