package dev.bufcache.handler.loop;

import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Tasks that other threads hand to the loop, such as the end of a disk transfer. */
final class Inbox implements Executor {
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final SocketServer sockets;
    private volatile boolean asleep;

    Inbox(SocketServer sockets) {
        this.sockets = sockets;
    }

    /** Any thread may call this. */
    @Override
    public void execute(Runnable task) {
        tasks.add(task);
        if (asleep) {
            sockets.wake();
        }
    }

    @Nullable
    Runnable poll() {
        return tasks.poll();
    }

    /** Blocks the loop for at most this long. A client's socket also wakes it. */
    void sleepUnlessTask(long nanos) throws IOException {
        // Announce, then look once more. A thread that brings a task does the reverse, so one of the two sees the
        // other.
        asleep = true;
        if (nanos > 0 && tasks.isEmpty()) {
            sockets.await(nanos);
        }
        asleep = false;
    }
}
