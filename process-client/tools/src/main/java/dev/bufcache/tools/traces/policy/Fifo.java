package dev.bufcache.tools.traces.policy;

/** Evicts the block that was loaded longest ago. The buffers fill in order, so they take turns. */
final class Fifo implements Policy {
    private final int buffers;
    private int oldest;

    Fifo(int buffers) {
        this.buffers = buffers;
    }

    @Override
    public void loaded(int buffer) {
        oldest = buffer + 1 == buffers ? 0 : buffer + 1;
    }

    @Override
    public void hit(int buffer) {}

    @Override
    public int victim() {
        return oldest;
    }
}
