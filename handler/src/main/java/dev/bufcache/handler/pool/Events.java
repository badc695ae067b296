package dev.bufcache.handler.pool;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.Counter;
import dev.bufcache.common.event.EventType;
import org.jspecify.annotations.Nullable;

/** Where the pool says what it has done. Each call comes just after the change that it reports. */
public interface Events {
    /** Adds one to the counter. The next event carries the fact. */
    void count(Counter counter);

    void report(EventType type, @Nullable Proc process, @Nullable Buffer buffer, long otherBlock, String note);

    default void report(EventType type, @Nullable Proc process, @Nullable Buffer buffer) {
        report(type, process, buffer, Block.NONE, "");
    }
}
