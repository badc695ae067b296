package dev.bufcache.client;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps a connection's calls apart from its closing, which ends the mapping. To touch it afterwards would crash the JVM.
 *
 * <p>A caller announces itself and then looks, and so does the closer. A lock or a fence in each call would add an
 * eighth to the time of a cache hit. So the closer pays instead: it waits until a caller's store must have arrived.
 */
final class CallGuard {
    /** A store leaves its processor within a microsecond or so, and at once if its thread is pre-empted. */
    private static final long STORE_ARRIVES = TimeUnit.MICROSECONDS.toNanos(100);

    private final AtomicBoolean inCall = new AtomicBoolean();
    private volatile boolean closed;

    void enter() {
        if (!tryEnter()) {
            throw new IllegalStateException(
                    closed
                            ? "This connection to the cache is closed. Connect again."
                            : "Another thread is in a call on this connection. Give each thread a connection of its own.");
        }
    }

    boolean tryEnter() {
        if (inCall.getOpaque()) {
            return false;
        }
        inCall.setOpaque(true);
        if (closed) {
            leave();
            return false;
        }
        return true;
    }

    void leave() {
        inCall.setRelease(false);
    }

    /** On return no call is running, and none can start. */
    void close() {
        closed = true;
        for (long start = System.nanoTime(); System.nanoTime() - start < STORE_ARRIVES || inCall.get(); ) {
            LockSupport.parkNanos(STORE_ARRIVES);
        }
    }
}
