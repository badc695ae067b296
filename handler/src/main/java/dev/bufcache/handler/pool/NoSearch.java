package dev.bufcache.handler.pool;

import dev.bufcache.common.event.EventType;
import org.jspecify.annotations.Nullable;

/** A deliberate mistake: after sleeping in case 5, getblk goes straight back to the free list. */
final class NoSearch extends Pool {
    private boolean skipSearch;

    NoSearch(int size, int queues, Sleepers sleepers, PendingWrites writes, PoolListener events) {
        super(size, queues, sleepers, writes, events);
    }

    @Override
    @Nullable
    Buffer getblk(Proc process, long block) {
        skipSearch = process.woken && process.sleptOn == null;
        if (skipSearch) {
            events.report(EventType.MISTAKE, process);
        }
        Buffer buffer = super.getblk(process, block);
        skipSearch = false;
        return buffer;
    }

    @Override
    @Nullable
    Buffer search(long block) {
        // The right getblk always searches, since another process may have brought the block in meanwhile.
        return skipSearch ? null : super.search(block);
    }
}
