package dev.bufcache.handler.loop;

import dev.bufcache.handler.io.Timers;
import java.util.concurrent.TimeUnit;

/** Ends a store's handler when nobody has used it for a while. Any other handler stays. */
final class IdleExit {
    private static final long IDLE = TimeUnit.SECONDS.toNanos(5);

    private final boolean on;
    private final Clients clients;
    private final Timers timers;
    private final Runnable stop;

    /** The process that started the handler is still on its way to attach. */
    private boolean awaited = true;

    /** When the last client left, on the clock of {@link Timers}. */
    private long idleSince;

    IdleExit(boolean on, Clients clients, Timers timers, Runnable stop) {
        this.on = on;
        this.clients = clients;
        this.timers = timers;
        this.stop = stop;
    }

    void starterLeft() {
        awaited = false;
        idleSince = timers.now();
    }

    void clientLeft() {
        idleSince = timers.now();
    }

    /** Stops the handler if it is time. Returns when it will be, or {@link Long#MAX_VALUE}. */
    long check(long now) {
        if (!on || awaited || !clients.attached().isEmpty()) {
            return Long.MAX_VALUE;
        } else if (idleSince + IDLE <= now) {
            stop.run();
        }
        return idleSince + IDLE;
    }

    /** For the store's cleanup: stops the handler now, if the one who asks is its only client. */
    boolean exitNow() {
        boolean allowed = on && clients.attached().size() == 1;
        if (allowed) {
            stop.run();
        }
        return allowed;
    }
}
