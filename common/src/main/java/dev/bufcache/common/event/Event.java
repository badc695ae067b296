package dev.bufcache.common.event;

import dev.bufcache.common.shm.Reply;
import org.jspecify.annotations.Nullable;

/**
 * One thing that happened. It carries the state in which it left its process and its buffer, so an observer can keep a
 * picture without knowing the algorithms.
 *
 * @param micros since the handler started
 * @param block a second block that plays a part, such as the one evicted, or {@link Block#NONE}
 * @param number a request's triplet, a response's outcome (0 if it is not a pair), a writer's pid, or a count of blocks
 * @param note an error's cause, or empty
 * @param counted one bit for each {@link Counter} that went up by one
 */
public record Event(
        long sequence,
        long micros,
        EventType type,
        @Nullable ProcessState process,
        @Nullable BufferState buffer,
        long block,
        long number,
        @Nullable Reply reply,
        String note,
        int counted) {
    public boolean counts(Counter counter) {
        return (counted & 1 << counter.index()) != 0;
    }

    /** The process's pid, or 0. */
    public int pid() {
        return process == null ? 0 : process.pid();
    }
}
