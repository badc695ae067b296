package dev.bufcache.handler.pool;

import dev.bufcache.common.event.EventType;
import dev.bufcache.common.launch.Bug;
import dev.bufcache.common.shm.Reply;
import dev.bufcache.common.shm.Request;
import org.jspecify.annotations.Nullable;

/** What the simulator of the release that made lab folder 1 used of that folder's BlockLayer. Kernel is compiled against it. */
final class BlockLayer {
    Proc kernel;
    PendingWrites writes;

    BlockLayer(int buffers, int queues, boolean fifo, Bug bug, Orders orders, PoolListener events) {}

    native void ask(Proc process, Request request, long block, long ahead);

    native void brelse(Proc holder);

    native void write(Proc holder, Request request);

    native void sync(Proc process);

    native void update();

    native void readDone(Buffer buffer, Reply outcome, String cause);

    native void writeDone(Buffer buffer, @Nullable String error);

    native void forceDone(Sync sync, @Nullable String error);

    native void drop(Proc process, EventType why);

    native Buffer preload(long block, boolean delayedWrite);

    native boolean kernelRelease(long block);

    native PoolLists lists();
}
