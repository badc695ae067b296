package dev.bufcache.handler.loop;

import dev.bufcache.handler.io.Timers;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** What the loop does between triplets: timers, sockets, the hold limit, and the exit of a handler that nobody uses. */
final class PeriodicWork {
    /** A busy loop does this work so often. */
    private static final long EVERY = TimeUnit.MILLISECONDS.toNanos(1);

    private final Timers timers;
    private final SocketServer sockets;
    private final HoldLimit holdLimit;
    private final ClientLifecycle lifecycle;
    private final IdleExit idleExit;
    private final Runnable endStep;
    private long lastRun;
    private long nextDue;

    PeriodicWork(
            Timers timers,
            SocketServer sockets,
            HoldLimit holdLimit,
            ClientLifecycle lifecycle,
            IdleExit idleExit,
            Runnable endStep) {
        this.timers = timers;
        this.sockets = sockets;
        this.holdLimit = holdLimit;
        this.lifecycle = lifecycle;
        this.idleExit = idleExit;
        this.endStep = endStep;
    }

    void runIfDue(BooleanSupplier catchUp) throws IOException {
        if (timers.now() - lastRun > EVERY) {
            sockets.poll();
            run(catchUp);
        }
    }

    /** {@code catchUp} serves the triplets in shmP first, since one may be the release of an overdue or dead client. */
    void run(BooleanSupplier catchUp) {
        long now = timers.now();
        lastRun = now;
        timers.runDue(now);
        endStep.run();
        if ((holdLimit.next(now) <= now || lifecycle.hasDeferredWork()) && catchUp.getAsBoolean()) {
            holdLimit.enforce(now);
            lifecycle.runDeferredWork();
        }
        nextDue = Math.min(Math.min(timers.next(), holdLimit.next(timers.now())), idleExit.check(now));
    }

    long nanosUntilDue() {
        return nextDue - timers.now();
    }
}
