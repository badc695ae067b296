package dev.bufcache.handler.loop;

import dev.bufcache.common.channel.Doorbell;
import dev.bufcache.common.shm.Wakeups;
import dev.bufcache.handler.pool.Proc;

/** An attached process, and the handler's own record of its slot. Nothing here is read back from shared memory. */
final class Client {
    final Proc proc;
    final Doorbell doorbell;
    final Wakeups.Bell bell;

    /** The number of the request being answered, and whether it asked for a buffer. */
    long request;

    boolean asked;

    /** The number of the request that was granted last. */
    long grant = -1;

    /** The grant that {@link #holdEnds} was set for. */
    long timedGrant = -1;

    long holdEnds;
    long takenBackGrant = -2;

    Client(Proc proc, Doorbell doorbell) {
        this.proc = proc;
        this.doorbell = doorbell;
        bell = doorbell::ring;
    }
}
