package dev.bufcache.handler.pool;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.event.Counter;
import dev.bufcache.common.event.EventType;
import dev.bufcache.common.event.Wait;
import dev.bufcache.common.launch.Bug;
import dev.bufcache.common.lists.LinkedLists;
import dev.bufcache.common.shm.Reply;
import dev.bufcache.common.shm.Request;
import org.jspecify.annotations.Nullable;

/**
 * bread, breada, the three writes and sync, on top of getblk and brelse.
 *
 * <p>Each public method is one step: a request, the end of a transfer, or a process's leaving. The caller has checked
 * that a process which asks is awake and holds nothing, and that one which releases is awake and holds a buffer.
 */
public final class BlockLayer {
    final Proc kernel = Proc.kernel();
    private final Sleepers sleepers;
    final PendingWrites writes;
    private final Pool pool;
    private final Orders orders;
    private final PoolListener events;

    public BlockLayer(int buffers, int queues, boolean fifo, Bug bug, Orders orders, PoolListener events) {
        this.orders = orders;
        this.events = events;
        sleepers = bug == Bug.WAKE_ONE ? new WakeOne(fifo, orders, events) : new Sleepers(fifo, orders, events);
        writes = new PendingWrites(buffers, orders, events);
        pool = switch (bug) {
            case NO_RECHECK -> new NoRecheck(buffers, queues, sleepers, writes, events);
            case NO_SEARCH -> new NoSearch(buffers, queues, sleepers, writes, events);
            case EVICT_DELAYED -> new EvictDelayed(buffers, queues, sleepers, writes, events);
            default -> new Pool(buffers, queues, sleepers, writes, events);
        };
    }

    /** getblk, bread or breada. Only breada has a block {@code ahead}. */
    public void ask(Proc process, Request request, long block, long ahead) {
        // A woken process that asks for the same block is trying again, so it is not counted as a new request.
        process.woken &= process.block == block;
        if (!process.woken) {
            events.count(Counter.REQUESTS);
        }
        process.request = request;
        process.block = block;
        process.ahead = ahead;
        bread(process);
    }

    /** Also serves getblk, which stops short of the disk, and breada, which goes on to a second block. */
    private void bread(Proc process) {
        Buffer buffer = getblk(process, process.block);
        process.woken = false;
        if (buffer == null) {
            return; // It has been refused or has failed, and has been told.
        }
        process.held = buffer;
        events.count(buffer.valid ? Counter.HITS : Counter.MISSES);
        if (buffer.readAhead) {
            buffer.readAhead = false;
            events.count(Counter.READ_AHEADS_USED);
        }
        if (buffer.valid || process.request == Request.GETBLK) {
            orders.answer(process, process.foundByCase);
        } else {
            startRead(buffer, Orders.Mode.AWAITED, EventType.READ_STARTED);
            sleepUntilDiskDone(process);
        }
        if (process.request == Request.BREADA) {
            readAhead(process.ahead);
        }
    }

    /** The textbook's buffers all have memory from the start. Ours get it at first use, which fails on a full disk. */
    private @Nullable Buffer getblk(Proc process, long block) {
        Buffer buffer = pool.getblk(process, block);
        String error = buffer == null || buffer.valid ? null : orders.reserve(buffer);
        if (buffer == null || error == null) {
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

    /** Unlike the textbook's, this gives up where it would have to sleep, so that it never delays the caller. */
    private void readAhead(long block) {
        Buffer cached = pool.search(block);
        boolean needed = cached == null || !(cached.valid || cached.busy);
        Buffer buffer = needed ? getblk(kernel, block) : null;
        if (buffer == null) {
            events.readAheadSkipped(block, needed ? "no buffer is free" : "it is in the cache already");
            return;
        }
        buffer.holder = null;
        events.count(Counter.READ_AHEADS);
        startRead(buffer, Orders.Mode.ASYNCHRONOUS, EventType.READ_AHEAD_STARTED);
        buffer.readAhead = true;
    }

    private void startRead(Buffer buffer, Orders.Mode mode, EventType type) {
        buffer.io = true;
        events.count(Counter.DISK_READS);
        events.report(type, buffer);
        orders.read(buffer, mode);
    }

    /** {@code outcome} is DONE, CORRUPT or IO_ERROR. */
    public void readDone(Buffer buffer, Reply outcome, String cause) {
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
        } else if (buffer.valid) {
            reader.waitsFor = null;
            orders.answer(reader, reader.foundByCase);
        } else {
            reader.waitsFor = null;
            pool.brelse(clearHolder(reader));
            orders.fail(reader, outcome, cause);
        }
        serveLongestWaiters();
    }

    /** Releases without writing. */
    public void brelse(Proc holder) {
        Buffer buffer = clearHolder(holder);
        if (buffer.io) {
            events.report(EventType.LEFT_TO_DISK, holder, buffer);
        }
        releaseUnlessInFlight(buffer);
    }

    /** bdwrite (a release), bawrite or bwrite. */
    public void write(Proc holder, Request request) {
        holder.request = request;
        holder.writeDeferred = requireNonNull(holder.held).io;
        if (holder.writeDeferred) {
            sleepUntilDiskDone(holder);
        } else {
            bwrite(holder);
            serveLongestWaiters();
        }
    }

    private void bwrite(Proc holder) {
        Buffer buffer = requireNonNull(holder.held);
        orders.fill(buffer, holder);
        writes.markDelayed(buffer);
        if (holder.request == Request.RELEASE) {
            events.count(Counter.DELAYED_WRITES);
        }
        events.report(EventType.FILLED, holder, buffer);
        if (holder.request == Request.BWRITE) {
            writes.start(buffer, Orders.Mode.FORCED);
            sleepUntilDiskDone(holder);
            return;
        }
        clearHolder(holder);
        if (holder.request == Request.BAWRITE) {
            writes.start(buffer, Orders.Mode.ASYNCHRONOUS);
        } else {
            pool.brelse(buffer);
        }
        orders.answer(holder, Reply.DONE);
    }

    /** {@code error} is null if the write succeeded. */
    public void writeDone(Buffer buffer, @Nullable String error) {
        writes.end(buffer, error);
        Proc holder = buffer.holder;
        if (holder == null) {
            if (error != null && buffer.old) {
                buffer.old = false;
                sleepers.failThoseWaitingForAny("no buffer could be freed: " + PendingWrites.failure(buffer, error));
            }
            pool.brelse(buffer);
        } else if (holder.writeDeferred) {
            holder.writeDeferred = false;
            holder.waitsFor = null;
            bwrite(holder);
        } else if (holder.request == Request.BWRITE) {
            pool.brelse(clearHolder(holder));
            finish(holder, error == null ? null : PendingWrites.failure(buffer, error));
        }
        serveLongestWaiters();
    }

    /** A delayed write that somebody holds is written from under them, so that no holder can stall a sync. */
    public void sync(Proc process) {
        startSync(process);
        process.request = Request.SYNC;
        sleepUntilDiskDone(process);
    }

    /** UNIX's update daemon: a sync that nobody waits for. It does nothing if it has no work, or its last is not done. */
    public void update() {
        if (kernel.sync == null && writes.needsSync()) {
            events.report(EventType.UPDATE, kernel);
            startSync(kernel);
        }
    }

    private void startSync(Proc process) {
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
        process.sync = writes.sync(process);
    }

    public void forceDone(Sync sync, @Nullable String error) {
        writes.endSync(sync);
        if (sync.caller == kernel) {
            kernel.sync = null;
        } else if (sync.caller.sync == sync) {
            sync.caller.sync = null;
            finish(
                    sync.caller,
                    error == null || sync.error != null ? sync.error : "the disk could not be forced (" + error + ")");
        }
    }

    /** The process has died, given up or held its buffer too long ({@code why}). What it had not yet been told of is dropped. */
    public void drop(Proc process, EventType why) {
        process.sync = null;
        process.writeDeferred = false;
        sleepers.forget(process);
        if (process.held != null) {
            Buffer buffer = clearHolder(process);
            events.report(why, process, buffer);
            releaseUnlessInFlight(buffer);
        }
    }

    /** Set-up: gives the block an unused buffer, which the kernel holds. The caller fills it. */
    public Buffer preload(long block, boolean delayedWrite) {
        Buffer buffer = requireNonNull(pool.getblk(kernel, block));
        buffer.valid = true;
        if (delayedWrite) {
            writes.markDelayed(buffer);
        }
        return buffer;
    }

    /** Returns false if the kernel does not hold the block. */
    public boolean kernelRelease(long block) {
        Buffer buffer = pool.search(block);
        if (buffer == null || buffer.holder != kernel) {
            return false;
        }
        buffer.holder = null;
        releaseUnlessInFlight(buffer);
        return true;
    }

    public PoolLists lists() {
        return pool.lists();
    }

    private void releaseUnlessInFlight(Buffer buffer) {
        if (!buffer.io) {
            pool.brelse(buffer);
            serveLongestWaiters();
        }
    }

    /** Only under {@code --wakeup fifo}. Otherwise the sleepers have been woken by brelse, and ask again themselves. */
    private void serveLongestWaiters() {
        while (sleepers.mustBeServedInTurn()) {
            Proc next = sleepers.wakeLongestWaiter(pool.freeListHead() != null);
            if (next == null) {
                return;
            }
            bread(next);
        }
    }

    private void sleepUntilDiskDone(Proc process) {
        process.waitsFor = Wait.IO;
        events.report(EventType.WAIT_FOR_DISK, process, process.held);
        orders.answer(process, Reply.WAITING_FOR_DISK);
    }

    private void finish(Proc process, @Nullable String error) {
        process.waitsFor = null;
        if (error == null) {
            orders.answer(process, Reply.DONE);
        } else {
            orders.fail(process, Reply.IO_ERROR, error);
        }
    }

    private static Buffer clearHolder(Proc holder) {
        Buffer buffer = requireNonNull(holder.held);
        holder.held = null;
        buffer.holder = null;
        return buffer;
    }
}
