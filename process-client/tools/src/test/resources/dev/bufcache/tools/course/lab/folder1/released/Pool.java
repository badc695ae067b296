package dev.bufcache.handler.pool;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.Counter;
import dev.bufcache.common.event.EventType;
import dev.bufcache.common.lists.LinkedLists;
import dev.bufcache.common.shm.Reply;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The buffer pool: getblk and brelse, over the hash queues and the free list.
 *
 * <p>getblk returns a buffer that is busy and the caller's alone, until brelse. Where the textbook's getblk sleeps and
 * loops, this one puts the process to sleep and returns null: the loop's next turn comes when the process has been woken.
 * {@link Sleepers} sends the refusals and the wake-ups.
 */
class Pool {
    private final Buffer[] buffers;
    private final int queues;
    private final LinkedLists hashQueues;
    private final LinkedLists freeList;
    private final Sleepers sleepers;
    final PendingWrites writes;
    final PoolListener events;

    Pool(int size, int queues, Sleepers sleepers, PendingWrites writes, PoolListener events) {
        this.queues = queues;
        this.sleepers = sleepers;
        this.writes = writes;
        this.events = events;
        hashQueues = new LinkedLists(size, queues);
        freeList = new LinkedLists(size, 1);
        buffers = new Buffer[size];
        for (int index = 0; index < size; index++) {
            buffers[index] = new Buffer(index);
            freeList.addTail(0, index);
        }
    }

    @Nullable
    Buffer getblk(Proc process, long block) {
        process.foundByCase = Reply.CASE_3; // Unless case 1 or case 4 says otherwise.
        while (true) {
            Buffer buffer = search(block);
            if (buffer != null) {
                if (buffer.busy) { // Case 2, Bach's scenario 5.
                    sleepers.refuseUntilFree(process, buffer);
                    return null;
                }
                take(buffer, process); // Case 1, Bach's scenario 1.
                process.foundByCase = Reply.CASE_1;
                report(Counter.CASE_1, EventType.CASE_1, process, buffer);
                return buffer;
            }
            buffer = freeListHead();
            if (buffer == null) { // Case 5, Bach's scenario 4.
                sleepers.refuseUntilAnyFree(process);
                return null;
            }
            if (buffer.delayedWrite) { // Case 4, Bach's scenario 3.
                takeForWriting(buffer);
                process.foundByCase = Reply.CASE_4;
                report(Counter.CASE_4, EventType.CASE_4, process, buffer);
                writes.start(buffer, Orders.Mode.ASYNCHRONOUS);
                continue;
            }
            take(buffer, process); // Case 3, Bach's scenario 2.
            long evicted = reassign(buffer, block);
            events.count(Counter.CASE_3);
            events.reassigned(process, buffer, evicted);
            return buffer;
        }
    }

    void brelse(Buffer buffer) {
        sleepers.wakeup(buffer); // None of them can be heard again before this method has ended.
        boolean keep = buffer.valid && !buffer.old;
        if (keep) {
            freeList.addTail(0, buffer.index);
        } else {
            freeList.addHead(0, buffer.index);
        }
        buffer.old = false;
        buffer.busy = false;
        events.report(keep ? EventType.FREED_TO_TAIL : EventType.FREED_TO_HEAD, buffer);
    }

    @Nullable
    Buffer search(long block) {
        for (int i = hashQueues.first(Block.queue(block, queues)); i != LinkedLists.END; i = hashQueues.after(i)) {
            if (buffers[i].block == block) {
                return buffers[i];
            }
        }
        return null;
    }

    @Nullable
    Buffer freeListHead() {
        int head = freeList.first(0);
        return head == LinkedLists.END ? null : buffers[head];
    }

    /** Takes a delayed write off the free list. Being written is no use of it, so it will return to the head. */
    void takeForWriting(Buffer buffer) {
        take(buffer, null);
        buffer.old = true;
    }

    void take(Buffer buffer, @Nullable Proc holder) {
        freeList.remove(buffer.index);
        buffer.busy = true;
        buffer.holder = holder;
    }

    /** Moves the buffer to the block's hash queue, and returns the block that it held. */
    private long reassign(Buffer buffer, long block) {
        long evicted = buffer.block;
        hashQueues.remove(buffer.index);
        hashQueues.addTail(Block.queue(block, queues), buffer.index);
        buffer.block = block;
        buffer.valid = false;
        buffer.readAhead = false;
        return evicted;
    }

    private void report(Counter counter, EventType type, Proc process, Buffer buffer) {
        events.count(counter);
        events.report(type, process, buffer);
    }

    Buffer buffer(int index) {
        return buffers[index];
    }

    PoolLists lists() {
        return new PoolLists(Arrays.asList(buffers), freeList, hashQueues, sleepers.inOrder());
    }
}
