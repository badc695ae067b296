package dev.bufcache.handler.pool;

import dev.bufcache.common.event.EventType;

/** A deliberate mistake: brelse wakes one sleeper, on the grounds that only one can have the buffer. */
final class WakeOne extends Sleepers {
    private boolean hasWoken;

    WakeOne(boolean fifo, Orders orders, PoolListener events) {
        super(fifo, orders, events);
    }

    @Override
    void wakeup(Buffer buffer) {
        hasWoken = false;
        super.wakeup(buffer);
    }

    @Override
    boolean wake(Proc process) {
        if (hasWoken) {
            // The right brelse wakes this one too. The first may take another buffer, and leave this one free.
            events.report(EventType.MISTAKE, process);
            return false;
        }
        hasWoken = true;
        return super.wake(process);
    }
}
