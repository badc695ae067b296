package dev.bufcache.common.channel;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * What a waiter does before it blocks: it spins briefly, then yields. {@code BUFCACHE_SPIN=off} skips both.
 *
 * <p>On a busy machine, the two sides cannot both have a processor all the time. The last waits show what is best then.
 *
 * <ul>
 *   <li>If they share one processor, the other side answers only when we yield. So the spinning is left out.
 *   <li>If the other side shares its processor with a third process, it falls silent for a time slice now and then. So we
 *       go on yielding for that long. If we blocked, the system would soon put both sides on our idle processor.
 * </ul>
 *
 * <p>Both hold only for a pair. In a crowd of clients they lead to more switches, and so to longer waits.
 */
public final class SpinWait {
    private static final boolean ON = !"off".equals(System.getenv("BUFCACHE_SPIN"));

    /** On one processor, whoever is awaited cannot run while we spin. */
    private static final int SPINS = ON && Runtime.getRuntime().availableProcessors() > 1 ? 300 : 0;

    private static final int YIELDS = ON ? 100 : 0;

    /** So many waits in a row must have spun in vain, and have ended at their first yield. */
    private static final int PROOF = 4;

    /** Then so many waits start with a yield. The next one spins, to see whether the processor is still shared. */
    private static final int UNSPUN = 256;

    /** A yield that lasts longer has given the processor to a third process, which spinning would not have done. */
    private static final long QUICK_YIELD = TimeUnit.MICROSECONDS.toNanos(100);

    /** After so many waits in a row have been short, a silence is probably only a time slice. */
    private static final int STREAK = 64;

    private static final long TIME_SLICE = TimeUnit.MILLISECONDS.toNanos(8);

    private final BooleanSupplier isPair;
    private int turns;
    private boolean skipped;
    private int spunInVain;
    private int unspunLeft;
    private int streak;
    private long yieldingSince;

    /** {@code isPair} says whether the two sides work for each other alone just now. */
    public SpinWait(BooleanSupplier isPair) {
        this.isPair = isPair;
    }

    /** Ends the last wait, if there was one, and starts the next. */
    public void reset() {
        if (turns == 0) {
            skipped = false;
            return;
        }
        streak = turns <= SPINS + 1 && !skipped ? Math.min(streak + 1, STREAK) : 0;
        if (unspunLeft > 0) {
            unspunLeft--;
        } else if (!skipped) {
            spunInVain = turns == SPINS + 1 ? Math.min(spunInVain + 1, PROOF) : 0;
            unspunLeft = spunInVain == PROOF && isPair.getAsBoolean() ? UNSPUN : 0;
        }
        turns = 0;
        skipped = false;
    }

    /** Whether the wait has not begun, and would begin by spinning. */
    public boolean isAtStart() {
        return turns == 0 && SPINS > 0 && unspunLeft == 0;
    }

    /** On a loaded machine, each pause may now last a whole time slice. */
    public boolean isYielding() {
        return turns > SPINS;
    }

    /** For a wait on something that needs a processor itself, such as the writer. */
    public void skipSpinning() {
        if (turns <= SPINS) {
            turns = SPINS;
            skipped = true;
        }
    }

    /** Waits a moment, or returns false when it is time to block. */
    public boolean pause() {
        if (turns >= SPINS + YIELDS) {
            return streak == STREAK && !skipped && isPair.getAsBoolean() && outlastTimeSlice();
        }
        if (turns == 0 && unspunLeft > 0) {
            turns = SPINS;
        }
        if (turns++ < SPINS) {
            Thread.onSpinWait();
        } else {
            yieldOnce();
        }
        return true;
    }

    private boolean outlastTimeSlice() {
        if (turns == SPINS + YIELDS) {
            turns++;
            yieldingSince = System.nanoTime();
        }
        yieldOnce();
        return System.nanoTime() - yieldingSince < TIME_SLICE;
    }

    @SuppressWarnings("ThreadPriorityCheck")
    private void yieldOnce() {
        long start = unspunLeft > 0 ? System.nanoTime() : 0;
        Thread.yield();
        if (unspunLeft > 0 && System.nanoTime() - start > QUICK_YIELD) {
            unspunLeft = 0;
            spunInVain = 0;
        }
    }
}
