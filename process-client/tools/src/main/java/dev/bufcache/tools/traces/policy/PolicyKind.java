package dev.bufcache.tools.traces.policy;

import java.util.Locale;

/** The list of policies, with the words that define each. */
public enum PolicyKind {
    FIFO("FIFO", "the block that was loaded longest ago"),
    LIFO("LIFO", "the block that was loaded last"),
    LRU("LRU", "the least recently used block"),
    MRU("MRU", "the most recently used block"),
    LFU("LFU", "the block with the fewest uses since it was loaded, and of those the least recently used"),
    MFU("MFU", "the block with the most uses since it was loaded, and of those the least recently used"),
    CLOCK("CLOCK", "the first block that its hand finds with the bit clear"),
    CLOCK_CLEAR("CLOCK-clear", CLOCK.victim),
    CLOCK_DIRTY("CLOCK-dirty", "a block that is neither used nor dirty, or else one that is not used"),
    SIEVE("SIEVE", CLOCK.victim),
    OPTIMAL("Optimal", "the block whose next use is furthest away");

    public final String title;

    /** Which block it evicts. */
    public final String victim;

    PolicyKind(String title, String victim) {
        this.title = title;
        this.victim = victim;
    }

    Policy create(int buffers, Hand hand, References references) {
        return switch (this) {
            case FIFO -> new Fifo(buffers);
            case LIFO -> new Lifo();
            case CLOCK_DIRTY -> new ClockDirty(buffers, references);
            case LRU -> new Lru(buffers);
            case MRU -> new Mru(buffers);
            case LFU, MFU -> new ByUses(buffers, this == MFU);
            case CLOCK -> new Clock(buffers, true, hand);
            case CLOCK_CLEAR -> new Clock(buffers, false, hand);
            case SIEVE -> new Sieve(buffers);
            case OPTIMAL -> new Optimal(buffers, references);
        };
    }

    /** As the user types it. */
    public String word() {
        return title.toLowerCase(Locale.ROOT);
    }

    String definition(Hand hand) {
        String bits =
                " The hand clears each bit that it passes. A hit sets the bit, and a block is loaded with its bit ";
        return title + " evicts " + victim + "."
                + switch (this) {
                    case CLOCK -> bits + "set. " + hand.rule;
                    case CLOCK_CLEAR -> bits + "clear. " + hand.rule;
                    case CLOCK_DIRTY ->
                        " The hand looks once round for the first kind, and changes nothing. Then it goes round for the second, and clears each use bit that it passes. It repeats both until it has one. A block is loaded as used. "
                                + Hand.MOVES.rule;
                    case SIEVE ->
                        bits
                                + "clear. The hand goes from older blocks to newer ones, and then starts again at the oldest.";
                    default -> "";
                };
    }

    /** What a table must explain of {@link Policy#mark} and {@link Policy#hand}, or nothing. */
    String legend() {
        return switch (this) {
            case LFU, MFU -> "The number in brackets counts the uses.";
            case CLOCK, CLOCK_CLEAR, CLOCK_DIRTY, SIEVE ->
                "The bit is in brackets, and > is the hand after the reference.";
            default -> "";
        };
    }

    /** Only for those that can have a tie. */
    String tieRule() {
        return this != OPTIMAL
                ? "several blocks have the " + (this == LFU ? "fewest" : "most")
                        + " uses. The least recently used of them is evicted."
                        + " Some books evict the one that was loaded first, and may then count other misses."
                : "several blocks are never used again. The one that was loaded first is evicted."
                        + " Another choice gives the same number of misses.";
    }
}
