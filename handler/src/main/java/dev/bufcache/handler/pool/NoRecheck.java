package dev.bufcache.handler.pool;

import dev.bufcache.common.event.EventType;
import dev.bufcache.common.shm.Reply;
import org.jspecify.annotations.Nullable;

/** A deliberate mistake: after sleeping in case 2, getblk goes on as if nothing could have changed. */
final class NoRecheck extends Pool {
    NoRecheck(int size, int queues, Sleepers sleepers, PendingWrites writes, PoolListener events) {
        super(size, queues, sleepers, writes, events);
    }

    @Override
    @Nullable
    Buffer getblk(Proc process, long block) {
        Buffer sleptOn = process.sleptOn;
        if (process.woken && sleptOn != null) {
            // The right getblk starts again from its search.
            take(sleptOn, process);
            process.foundByCase = Reply.CASE_1;
            events.report(EventType.MISTAKE, process, sleptOn);
            return sleptOn;
        }
        return super.getblk(process, block);
    }
}
