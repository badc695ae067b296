package dev.bufcache.tools.traces.policy;

/** Second chance. A hit sets a bit. The hand goes round the buffers, clears the bits that are set, and evicts at a clear one. */
final class Clock implements Policy {
    private final boolean[] bits;
    private final boolean loadsWithBitSet;
    private final Hand afterLoading;
    private int hand;

    Clock(int buffers, boolean loadsWithBitSet, Hand afterLoading) {
        bits = new boolean[buffers];
        this.loadsWithBitSet = loadsWithBitSet;
        this.afterLoading = afterLoading;
    }

    @Override
    public void loaded(int buffer) {
        bits[buffer] = loadsWithBitSet;
        hand = afterLoading == Hand.STAYS ? buffer : after(buffer);
    }

    @Override
    public void hit(int buffer) {
        bits[buffer] = true;
    }

    @Override
    public int victim() {
        for (; bits[hand]; hand = after(hand)) {
            bits[hand] = false;
        }
        return hand;
    }

    private int after(int buffer) {
        return buffer + 1 == bits.length ? 0 : buffer + 1;
    }

    @Override
    public String mark(int buffer) {
        return bits[buffer] ? "1" : "0";
    }

    @Override
    public int hand() {
        return hand;
    }
}
