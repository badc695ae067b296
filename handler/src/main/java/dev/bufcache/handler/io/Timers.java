package dev.bufcache.handler.io;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.TimeUnit;

/** Work that the loop is to do later. Only the loop's thread uses this. */
public final class Timers {
    private record Timer(long due, long number, Runnable work) {}

    private final long start = System.nanoTime();
    private final Queue<Timer> queue =
            new PriorityQueue<>(Comparator.comparingLong(Timer::due).thenComparingLong(Timer::number));
    private long made;

    /** Nanoseconds since the handler started. */
    public long now() {
        return System.nanoTime() - start;
    }

    public void after(long millis, Runnable work) {
        queue.add(new Timer(now() + TimeUnit.MILLISECONDS.toNanos(millis), made++, work));
    }

    /** When the next timer is due, or {@link Long#MAX_VALUE}. */
    public long next() {
        Timer first = queue.peek();
        return first == null ? Long.MAX_VALUE : first.due();
    }

    public void runDue(long now) {
        while (next() <= now) {
            queue.remove().work().run();
        }
    }
}
