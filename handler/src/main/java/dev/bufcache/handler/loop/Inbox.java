package dev.bufcache.handler.loop;

import java.io.IOException;
import java.nio.channels.Selector;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What other threads hand to the loop: tasks, such as the end of a disk transfer, and the order to stop. */
final class Inbox implements Executor {
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final Selector selector;
    private volatile boolean asleep;
    private volatile boolean stopped;

    /** An idle loop sleeps on {@code selector}. */
    Inbox(Selector selector) {
        this.selector = selector;
    }

    /** Any thread may call this. */
    void stop() {
        stopped = true;
        execute(() -> {}); // Wakes the loop.
    }

    boolean isStopped() {
        return stopped;
    }

    /** Any thread may call this. */
    @Override
    public void execute(Runnable task) {
        tasks.add(task);
        if (asleep) {
            selector.wakeup();
        }
    }

    @Nullable
    Runnable poll() {
        return tasks.poll();
    }

    /** Blocks the loop for at most this long. A client's socket also wakes it. */
    void sleepUnlessTask(SocketServer sockets, long nanos) throws IOException {
        // Announce, then look once more. A thread that brings a task does the reverse, so one of the two sees the
        // other.
        asleep = true;
        if (nanos > 0 && tasks.isEmpty()) {
            sockets.await(nanos);
        }
        asleep = false;
    }
}
