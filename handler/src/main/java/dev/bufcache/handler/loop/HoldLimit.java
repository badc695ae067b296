package dev.bufcache.handler.loop;

import dev.bufcache.common.text.Durations;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Takes back a buffer that is kept too long. It looks between requests, so a grant need not read the clock. */
final class HoldLimit {
    /** So that a client which works for exactly the hold time can still release. */
    private static final long GRACE_MILLIS = 1000;

    private final boolean on;
    private final long limit;
    private final Clients clients;
    private final Consumer<Client> takeBack;

    HoldLimit(long holdMillis, Clients clients, Consumer<Client> takeBack) {
        on = holdMillis != Durations.OFF;
        limit = TimeUnit.MILLISECONDS.toNanos(holdMillis + GRACE_MILLIS);
        this.clients = clients;
        this.takeBack = takeBack;
    }

    /** Starts the clock for new holders. Returns when the next hold ends, or {@link Long#MAX_VALUE}. */
    long next(long now) {
        long next = Long.MAX_VALUE;
        for (int i = 0; on && i < clients.attached().size(); i++) {
            Client client = clients.attached().get(i);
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
        for (Client client : clients.attached()) {
            if (isWorking(client) && client.timedGrant == client.grant && client.holdEnds <= now) {
                takeBack.accept(client);
            }
        }
    }

    private static boolean isWorking(Client client) {
        return client.proc.held() != null && !client.proc.isAsleep();
    }
}
