package dev.bufcache.handler.loop;

import dev.bufcache.common.block.Limits;
import dev.bufcache.common.event.Counter;
import dev.bufcache.common.event.EventType;
import dev.bufcache.common.text.Durations;
import java.util.concurrent.TimeUnit;

/** Takes back a buffer that is kept too long. It looks between requests, so a grant need not read the clock. */
final class HoldLimit {
    private final boolean on;
    private final long limit;
    private final Clients clients;
    private final Wiring parts;

    HoldLimit(long holdMillis, Wiring parts) {
        on = holdMillis != Durations.OFF;
        limit = TimeUnit.MILLISECONDS.toNanos(holdMillis + Limits.HOLD_GRACE_MILLIS);
        clients = parts.clients;
        this.parts = parts;
    }

    /** Starts the clock for new holders. Returns when the next hold ends, or {@link Long#MAX_VALUE}. */
    long next(long now) {
        long next = Long.MAX_VALUE;
        for (int i = 0; on && i < clients.attached().size(); i++) {
            AttachedClient client = clients.attached().get(i);
            if (isWorking(client)) {
                if (client.timedGrant != client.grant) {
                    client.timedGrant = client.grant;
                    client.holdEnds = now + limit;
                }
                next = Math.min(next, client.holdEnds);
            }
        }
        return next;
    }

    void enforce(long now) {
        for (AttachedClient client : clients.attached()) {
            if (isWorking(client) && client.timedGrant == client.grant && client.holdEnds <= now) {
                parts.responder.takeBack(client);
                parts.recorder.count(Counter.TAKEN_BACK);
                parts.kernel.drop(client.proc, EventType.TAKEN_BACK);
                parts.endStep.run();
            }
        }
    }

    private static boolean isWorking(AttachedClient client) {
        return client.proc.held() != null && !client.proc.isAsleep();
    }
}
