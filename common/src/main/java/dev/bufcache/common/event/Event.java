package dev.bufcache.common.event;

import dev.bufcache.common.shm.Reply;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One thing that happened. It carries the state in which it left its process and its buffer, so an observer can keep a
 * copy of the pool without knowing the algorithms.
 */
public sealed interface Event extends Serializable {
    /**
     * When the event happened, and what it counted.
     *
     * @param micros since the handler started
     * @param counted one bit for each {@link Counter} that went up by one
     */
    record Stamp(long sequence, long micros, int counted) implements Serializable {}

    /** An event that has nothing to tell but its type and the new states. */
    record Changed(
            Stamp stamp,
            EventType type,
            @Nullable ProcessState process,
            @Nullable BufferState buffer) implements Event {}

    /** A triplet was taken from shmP. {@code again} says that a woken process is repeating its request. */
    record Requested(Stamp stamp, EventType type, ProcessState process, long triplet, long block, boolean again)
            implements Event {}

    /** An answer was put in shmM. {@code outcome} is the pair's second number, or 0 if the answer is no pair. */
    record Answered(
            Stamp stamp,
            EventType type,
            ProcessState process,
            @Nullable BufferState buffer,
            Reply reply,
            int outcome,
            String error)
            implements Event {}

    record Stray(Stamp stamp, EventType type, long triplet) implements Event {}

    /** Case 3. {@code evicted} is {@link Block#NONE} if the buffer was unused. */
    record Reassigned(Stamp stamp, EventType type, @Nullable ProcessState process, BufferState buffer, long evicted)
            implements Event {}

    record ReadAheadSkipped(Stamp stamp, EventType type, long block, String reason) implements Event {}

    record TransferFailed(Stamp stamp, EventType type, BufferState buffer, String error) implements Event {}

    /** A writer started or ended. {@code death} says how it died, if it did. */
    record WriterChanged(Stamp stamp, EventType type, int writerPid, String death) implements Event {}

    record Stopped(Stamp stamp, EventType type, int blocksWritten) implements Event {}

    Stamp stamp();

    EventType type();

    /** Null if no client took part. */
    default @Nullable ProcessState process() {
        return null;
    }

    default @Nullable BufferState buffer() {
        return null;
    }

    default long sequence() {
        return stamp().sequence;
    }

    default boolean counts(Counter counter) {
        return (stamp().counted & 1 << counter.index()) != 0;
    }

    /** The process's pid, or 0. */
    default int pid() {
        ProcessState process = process();
        return process == null ? 0 : process.pid();
    }
}
