package dev.bufcache.handler.pool;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.event.Counter;
import dev.bufcache.common.event.EventType;
import dev.bufcache.common.lists.LinkedLists;
import dev.bufcache.common.shm.Reply;
import dev.bufcache.common.shm.Request;
import org.jspecify.annotations.Nullable;

/**
 * The calls of the textbook's chapter, on top of {@link Pool}'s getblk and brelse.
 *
 * <ul>
 *   <li>To get a block's buffer with its data, call bread or breada. To overwrite the whole block, call getblk.
 *   <li>The buffer is then the caller's alone, so do not keep it for longer than is needed.
 *   <li>Give it back with exactly one of brelse, bdwrite, bawrite and bwrite, and do not use it afterwards.
 * </ul>
 *
 * <p>No method waits. Where the textbook's process sleeps until the disk is done, the method ends, and the rest of the call
 * is in {@link #readDone} or {@link #writeDone}. A call has returned, for its process, when that process has its answer.
 */
final class BlockLayer {
    private final Pool pool;
    private final Sleepers sleepers;
    private final PendingWrites writes;
    private final Proc kernel;
    private final Orders orders;
    private final PoolListener events;

    BlockLayer(Pool pool, Sleepers sleepers, PendingWrites writes, Proc kernel, Orders orders, PoolListener events) {
        this.pool = pool;
        this.sleepers = sleepers;
        this.writes = writes;
        this.kernel = kernel;
        this.orders = orders;
        this.events = events;
    }

    /** Gives the process the block's buffer. It does not read the disk, so the buffer may have no valid data. */
    void getblk(Proc process, long block) {
        if (hold(process, block) != null) {
            grant(process);
        }
    }

    /** Gives the process the block's buffer, with the block's data in it. */
    void bread(Proc process, long block) {
        Buffer buffer = hold(process, block);
        if (buffer == null) {
            return;
        }
        if (buffer.valid) {
            grant(process);
        } else {
            startRead(buffer, Orders.Mode.AWAITED, EventType.READ_STARTED);
            sleepers.sleepUntilDiskDone(process);
        }
    }

    /**
     * bread, which also starts to read the block {@code ahead}. Nobody waits for that second read. Unlike the textbook's,
     * it is left out where getblk would have to sleep, so that it never delays the caller.
     */
    void breada(Proc process, long block, long ahead) {
        bread(process, block);
        if (process.held == null) {
            return;
        }
        Buffer cached = pool.search(ahead);
        if (cached != null && (cached.valid || cached.busy)) {
            events.readAheadSkipped(ahead, "it is in the cache already");
            return;
        }
        Buffer buffer = allocate(kernel, ahead);
        if (buffer == null) {
            events.readAheadSkipped(ahead, "no buffer is free");
            return;
        }
        buffer.holder = null;
        events.count(Counter.READ_AHEADS);
        startRead(buffer, Orders.Mode.ASYNCHRONOUS, EventType.READ_AHEAD_STARTED);
        buffer.readAhead = true;
    }

    /** Releases the holder's buffer unchanged. If a sync is writing it, the end of that write frees it. */
    void brelse(Proc holder) {
        Buffer buffer = holder.letGo();
        if (buffer.io) {
            events.report(EventType.LEFT_TO_DISK, holder, buffer);
        } else {
            pool.brelse(buffer);
        }
    }

    /** The delayed write: releases the buffer with the holder's new data. It is written when it is needed, or at a sync. */
    void bdwrite(Proc holder) {
        events.count(Counter.DELAYED_WRITES);
        fill(holder);
        pool.brelse(holder.letGo());
        orders.answer(holder, Reply.DONE);
    }

    /** The asynchronous write: starts to write the new data, and returns at once. The end of the write frees the buffer. */
    void bawrite(Proc holder) {
        fill(holder);
        writes.start(holder.letGo(), Orders.Mode.ASYNCHRONOUS);
        orders.answer(holder, Reply.DONE);
    }

    /** The synchronous write: returns, and releases the buffer, only when the new data is on disk. */
    void bwrite(Proc holder) {
        writes.start(fill(holder), Orders.Mode.FORCED);
        sleepers.sleepUntilDiskDone(holder);
    }

    /**
     * Starts every delayed write. {@link #forceDone} follows when they are all on disk. A buffer that somebody holds is
     * written too, so that no holder can stall a sync.
     */
    void sync(Proc caller) {
        LinkedLists delayed = writes.delayed();
        for (int index = delayed.first(0); index != LinkedLists.END; index = delayed.after(index)) {
            Buffer buffer = pool.buffer(index);
            if (!buffer.busy) {
                pool.takeForWriting(buffer);
            }
            if (!buffer.io) {
                writes.start(buffer, Orders.Mode.AWAITED);
            }
        }
        caller.sync = writes.sync(caller);
        if (!caller.isKernel()) {
            sleepers.sleepUntilDiskDone(caller);
        }
    }

    /** The disk has ended a read, of bread or of breada. {@code outcome} is DONE, CORRUPT or IO_ERROR. */
    void readDone(Buffer buffer, Reply outcome, String cause) {
        buffer.io = false;
        buffer.valid = outcome == Reply.DONE;
        buffer.readAhead &= buffer.valid;
        if (buffer.valid) {
            events.report(EventType.READ_DONE, buffer);
        } else {
            events.count(Counter.IO_ERRORS);
            events.transferFailed(EventType.READ_FAILED, buffer, cause);
        }
        Proc reader = buffer.holder;
        if (reader == null) {
            pool.brelse(buffer);
            return;
        }
        reader.waitsFor = null;
        if (buffer.valid) {
            grant(reader);
        } else {
            pool.brelse(reader.letGo());
            orders.fail(reader, outcome, cause);
        }
    }

    /** The disk has ended a write. {@code error} is null if it succeeded. */
    void writeDone(Buffer buffer, @Nullable String error) {
        writes.end(buffer, error);
        Proc holder = buffer.holder;
        if (holder == null) {
            if (error != null && buffer.old) {
                buffer.old = false;
                sleepers.failThoseWaitingForAny("no buffer could be freed: " + PendingWrites.failure(buffer, error));
            }
            pool.brelse(buffer);
        } else if (holder.request == Request.BWRITE && !holder.writeDeferred) {
            pool.brelse(holder.letGo());
            finish(holder, error == null ? null : PendingWrites.failure(buffer, error));
        }
    }

    /** The disk has forced the writes of a sync. {@code error} is null if it succeeded. */
    void forceDone(Sync sync, @Nullable String error) {
        writes.endSync(sync);
        if (sync.caller.sync != sync) {
            return; // Its caller has died or given up.
        }
        sync.caller.sync = null;
        if (sync.error == null && error != null) {
            sync.error = "the disk could not be forced (" + error + ")";
        }
        if (!sync.caller.isKernel()) {
            finish(sync.caller, sync.error);
        }
    }

    /** Makes the process the holder of the block's buffer. Null means that it sleeps or has failed, and has been told. */
    private @Nullable Buffer hold(Proc process, long block) {
        Buffer buffer = allocate(process, block);
        process.woken = false;
        process.held = buffer;
        if (buffer != null) {
            events.count(buffer.valid ? Counter.HITS : Counter.MISSES);
            if (buffer.readAhead) {
                buffer.readAhead = false;
                events.count(Counter.READ_AHEADS_USED);
            }
        }
        return buffer;
    }

    /** The textbook's buffers all have memory from the start. Ours get it at first use, which fails on a full disk. */
    private @Nullable Buffer allocate(Proc process, long block) {
        Buffer buffer = pool.getblk(process, block);
        if (buffer == null || buffer.valid) {
            return buffer;
        }
        String error = orders.reserve(buffer);
        if (error == null) {
            return buffer;
        }
        events.count(Counter.IO_ERRORS);
        buffer.holder = null;
        pool.brelse(buffer);
        if (!process.isKernel()) {
            orders.fail(process, Reply.IO_ERROR, error);
        }
        return null;
    }

    private void startRead(Buffer buffer, Orders.Mode mode, EventType type) {
        buffer.io = true;
        events.count(Counter.DISK_READS);
        events.report(type, buffer);
        orders.read(buffer, mode);
    }

    /** All three writes set the delayed-write flag, so that a write which fails is tried again later. */
    private Buffer fill(Proc holder) {
        Buffer buffer = requireNonNull(holder.held);
        orders.fill(buffer, holder);
        writes.markDelayed(buffer);
        events.report(EventType.FILLED, holder, buffer);
        return buffer;
    }

    private void grant(Proc process) {
        orders.answer(process, process.foundByCase);
    }

    private void finish(Proc process, @Nullable String error) {
        process.waitsFor = null;
        if (error == null) {
            orders.answer(process, Reply.DONE);
        } else {
            orders.fail(process, Reply.IO_ERROR, error);
        }
    }
}
