package dev.bufcache.tools.traces.policy;

import java.util.BitSet;

/** Enhanced second chance. It prefers a victim that need not be written back. */
final class ClockDirty implements Policy {
    private final References references;
    private final int buffers;
    private final BitSet used = new BitSet();
    private final BitSet dirty = new BitSet();

    /** Neither used nor dirty. With it, the first look round needs no walk. */
    private final BitSet best = new BitSet();

    private int hand;
    private int now;

    ClockDirty(int buffers, References references) {
        this.buffers = buffers;
        this.references = references;
    }

    @Override
    public void loaded(int buffer) {
        dirty.clear(buffer);
        hit(buffer);
        hand = (buffer + 1) % buffers;
    }

    @Override
    public void hit(int buffer) {
        used.set(buffer);
        best.clear(buffer);
        if (references.isWrite(now++)) {
            dirty.set(buffer);
        }
    }

    @Override
    public int victim() {
        while (best.isEmpty()) {
            for (int passed = 0; passed < buffers; passed++, hand = (hand + 1) % buffers) {
                if (!used.get(hand)) {
                    return hand;
                }
                used.clear(hand);
                best.set(hand, !dirty.get(hand));
            }
        }
        return best.nextSetBit(hand) >= 0 ? best.nextSetBit(hand) : best.nextSetBit(0);
    }

    @Override
    public String mark(int buffer) {
        return used.get(buffer) ? "1" : "0";
    }

    @Override
    public int hand() {
        return hand;
    }
}
