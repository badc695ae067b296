package dev.bufcache.connection;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.text.Durations;
import java.util.concurrent.TimeUnit;

/** The time limit of one call. The clock is read only if the call has to wait. */
final class Deadline {
    private static final long NOT_STARTED = Long.MIN_VALUE;

    private long timeoutMillis;
    private long waitingSince = NOT_STARTED;

    Deadline(long timeoutMillis) {
        this.timeoutMillis = timeoutMillis;
    }

    /** The limit on each later call, or {@link Durations#OFF}. */
    void setTimeout(long millis) {
        timeoutMillis = millis;
    }

    void restart() {
        waitingSince = NOT_STARTED;
    }

    /** For a caller who has been refused a buffer. */
    void throwIfPassed() {
        nanosLeft(true);
    }

    /** Returns the nanoseconds left, or throws if there are none or the thread is interrupted. */
    long nanosLeft(boolean wasRefused) {
        if (Thread.currentThread().isInterrupted()) {
            throw Failure.interrupted();
        } else if (timeoutMillis == Durations.OFF) {
            return Long.MAX_VALUE;
        }
        long now = System.nanoTime();
        if (waitingSince == NOT_STARTED) {
            waitingSince = now;
        }
        // A limit of 0 means "do not sleep if refused". The handler still needs time to answer.
        long limit = timeoutMillis == 0 && !wasRefused
                ? HandlerSocket.SILENCE
                : TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
        long left = limit - (now - waitingSince);
        if (left <= 0) {
            throw new Failure(
                    Failure.Kind.TIMED_OUT,
                    "Timed out after " + Durations.format(TimeUnit.NANOSECONDS.toMillis(limit))
                            + (wasRefused
                                    ? ", still waiting for a buffer."
                                    : ", still waiting for the handler or its disk.")
                            + " Allow a longer timeout, or try again later.");
        }
        return left;
    }
}
