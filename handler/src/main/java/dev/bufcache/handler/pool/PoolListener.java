package dev.bufcache.handler.pool;

import dev.bufcache.common.event.Counter;
import dev.bufcache.common.event.EventType;
import org.jspecify.annotations.Nullable;

/** Where the pool says what it has done. Each call comes just after the change that it reports. */
public interface PoolListener {
    /** Adds one to the counter. The next event carries the fact. */
    void count(Counter counter);

    void report(EventType type, @Nullable Proc process, @Nullable Buffer buffer);

    default void report(EventType type, Proc process) {
        report(type, process, null);
    }

    default void report(EventType type, Buffer buffer) {
        report(type, null, buffer);
    }

    /** Case 3 has given the buffer to the process's block. */
    void reassigned(Proc process, Buffer buffer, long evicted);

    void readAheadSkipped(long block, String reason);

    void transferFailed(EventType type, Buffer buffer, String error);
}
