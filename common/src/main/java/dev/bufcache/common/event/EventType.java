package dev.bufcache.common.event;

/** What happened. */
public enum EventType {
    ATTACH,
    DETACH,
    /** A triplet was taken from shmP. */
    REQUEST,
    /** An answer was put in shmM. */
    RESPONSE,
    /** A triplet that no attached client can be answered for. */
    STRAY,
    CASE_1,
    CASE_2,
    CASE_3,
    CASE_4,
    CASE_5,
    /** A process went to sleep until the disk is done. */
    WAIT_FOR_DISK,
    WAKE,
    READ_STARTED,
    READ_AHEAD_STARTED,
    READ_AHEAD_SKIPPED,
    READ_DONE,
    READ_FAILED,
    /** A holder's data became the buffer's. */
    FILLED,
    WRITE_STARTED,
    WRITE_DONE,
    WRITE_FAILED,
    /** A holder let go of a buffer that a sync is still writing. */
    LEFT_TO_DISK,
    FREED_TO_HEAD,
    FREED_TO_TAIL,
    /** A process held its buffer for longer than the hold time. */
    TAKEN_BACK,
    /** A holder died, or withdrew a request that had been granted. */
    ABANDONED,
    /** A sleeper died, withdrew its request or was told of an error. */
    FORGOTTEN,
    /** The update daemon has started a sync. */
    UPDATE,
    /** A scenario's {@link Bug} has made a difference. */
    MISTAKE,
    WRITER_STARTED,
    WRITER_ENDED,
    STOPPED;

    /** Whether the buffer has new data. Only such events, and snapshots, carry a buffer's text. */
    public boolean bringsData() {
        return this == READ_DONE || this == FILLED;
    }
}
