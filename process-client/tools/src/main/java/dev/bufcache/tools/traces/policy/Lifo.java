package dev.bufcache.tools.traces.policy;

/** Evicts the block that was loaded last. */
final class Lifo implements Policy {
    private int newest;

    @Override
    public void loaded(int buffer) {
        newest = buffer;
    }

    @Override
    public void hit(int buffer) {}

    @Override
    public int victim() {
        return newest;
    }
}
