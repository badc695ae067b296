package dev.bufcache.handler.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class LoopThreadsTest {
    private final LoopThreads threads = new LoopThreads();
    private final Semaphore blocked = new Semaphore(0);
    private final Semaphore readsDone = new Semaphore(1);
    private final Set<Thread> runners = ConcurrentHashMap.newKeySet();
    private volatile boolean isBlocked;
    private int takeovers;

    /** Each read is quick on the other thread. On the loop's own it blocks, until the loop frees it. */
    private void loop() {
        Thread own = Thread.currentThread();
        runners.add(own);
        while (takeovers < 20) {
            if (isBlocked) {
                isBlocked = false;
                takeovers++;
                blocked.release();
            }
            readsDone.acquireUninterruptibly();
            threads.read(() -> {
                if (Thread.currentThread() == own) {
                    isBlocked = true;
                    blocked.acquireUninterruptibly();
                }
                readsDone.release();
            });
            // The next read can be the loop's own only once the other thread is idle.
            LockSupport.parkNanos(20_000);
        }
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void theOtherThreadCarriesOnWheneverTheLoopsOwnReadBlocks() throws IOException {
        threads.run(this::loop);
        assertThat(runners).hasSize(2);
    }

    @Test
    void whatTheLoopThrowsIsThrown() {
        assertThatThrownBy(() -> threads.run(() -> {
                    throw new IOException("from the loop");
                }))
                .isInstanceOf(IOException.class)
                .hasMessage("from the loop");
    }
}
