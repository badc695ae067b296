package dev.bufcache.handler.pool;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.Counter;
import dev.bufcache.common.event.EventType;
import dev.bufcache.common.lists.LinkedLists;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The delayed writes, oldest first, the writes in flight, and the syncs that wait for them. */
final class PendingWrites {
    private final LinkedLists delayed;
    private final List<Sync> syncs = new ArrayList<>();
    private final Orders orders;
    private final PoolListener events;
    private long started;
    private long lastSynced;
    private int inFlight;

    PendingWrites(int buffers, Orders orders, PoolListener events) {
        delayed = new LinkedLists(buffers, 1);
        this.orders = orders;
        this.events = events;
    }

    void markDelayed(Buffer buffer) {
        buffer.valid = true;
        if (!buffer.delayedWrite) {
            buffer.delayedWrite = true;
            delayed.addTail(0, buffer.index);
        }
    }

    void unmarkDelayed(Buffer buffer) {
        buffer.delayedWrite = false;
        delayed.remove(buffer.index);
    }

    /** Buffer indexes, oldest first. */
    LinkedLists delayed() {
        return delayed;
    }

    void start(Buffer buffer, Orders.Mode mode) {
        buffer.io = true;
        buffer.writeNumber = ++started;
        inFlight++;
        orders.write(buffer, mode);
        events.report(EventType.WRITE_STARTED, buffer);
    }

    /** {@code error} is null if the write succeeded. */
    void end(Buffer buffer, @Nullable String error) {
        buffer.io = false;
        inFlight--;
        if (error == null) {
            unmarkDelayed(buffer);
            events.count(Counter.DISK_WRITES);
            events.report(EventType.WRITE_DONE, buffer);
        } else {
            events.count(Counter.IO_ERRORS);
            events.transferFailed(EventType.WRITE_FAILED, buffer, error);
        }
        for (Sync sync : syncs) {
            // A later write counts too: by failing, it may have spoilt an earlier write of its block.
            if (error != null) {
                sync.error = failure(buffer, error);
            }
            if (buffer.writeNumber <= sync.lastWrite && --sync.writesLeft == 0) {
                orders.force(sync);
            }
        }
    }

    /** Waits for the writes now in flight, then forces the disk. */
    Sync sync(Proc caller) {
        Sync sync = new Sync(caller, started, inFlight);
        syncs.add(sync);
        lastSynced = started;
        if (inFlight == 0) {
            orders.force(sync);
        }
        return sync;
    }

    /** Whether there is a delayed write, or a write that no sync has forced. */
    boolean needsSync() {
        return delayed.first(0) != LinkedLists.END || started > lastSynced;
    }

    void endSync(Sync sync) {
        syncs.remove(sync);
    }

    static String failure(Buffer buffer, String error) {
        return "block " + Block.name(buffer.block) + " could not be written (" + error
                + ") and stays in the cache as a delayed write";
    }
}
