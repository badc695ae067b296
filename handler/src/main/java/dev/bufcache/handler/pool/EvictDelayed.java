package dev.bufcache.handler.pool;

import dev.bufcache.common.event.EventType;
import org.jspecify.annotations.Nullable;

/** A deliberate mistake: getblk has no case 4, so it reuses a delayed write like any other free buffer. */
final class EvictDelayed extends Pool {
    EvictDelayed(int size, int queues, Sleepers sleepers, PendingWrites writes, PoolListener events) {
        super(size, queues, sleepers, writes, events);
    }

    @Override
    @Nullable
    Buffer getblk(Proc process, long block) {
        Buffer head = freeListHead();
        if (search(block) == null && head != null && head.delayedWrite) {
            // The right getblk has it written, and tries the next buffer.
            writes.unmarkDelayed(head);
            events.report(EventType.MISTAKE, process, head);
        }
        return super.getblk(process, block);
    }
}
