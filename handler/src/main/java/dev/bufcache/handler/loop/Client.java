package dev.bufcache.handler.loop;

import dev.bufcache.common.channel.WakeupChannel;
import dev.bufcache.common.shm.Wakeups;
import dev.bufcache.handler.pool.Proc;

/** An attached process, and the handler's own record of its slot. Nothing here is read back from shared memory. */
final class Client {
    final Proc proc;
    final WakeupChannel wakeupChannel;
    final Wakeups.Waker waker;

    /** The number of the request being answered, and whether it asked for a buffer. */
    long request;

    boolean asked;

    /** The number of the request that was granted last. */
    long grant = -1;

    /** The grant that {@link #holdEnds} was set for. */
    long timedGrant = -1;

    long holdEnds;
    long takenBackGrant = -2;

    Client(Proc proc, WakeupChannel wakeupChannel) {
        this.proc = proc;
        this.wakeupChannel = wakeupChannel;
        waker = wakeupChannel::ring;
    }
}
