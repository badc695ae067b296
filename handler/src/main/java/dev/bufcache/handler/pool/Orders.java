package dev.bufcache.handler.pool;

import dev.bufcache.common.shm.Reply;
import org.jspecify.annotations.Nullable;

/** What the pool has the world do. No call may block or call back: I/O ends in a later call on {@link Kernel}. */
public interface Orders {
    /** Who waits for a transfer. */
    enum Mode {
        /** Nobody. */
        ASYNCHRONOUS,
        /** A bread, or a sync, which forces all its writes at the end. */
        AWAITED,
        /** A bwrite: the data must be past the operating system's own cache. */
        FORCED
    }

    /** Grants, refuses, wakes or acknowledges. */
    void answer(Proc process, Reply reply);

    void fail(Proc process, Reply reply, String cause);

    /** Gives the buffer memory for its data, if it has none yet. Returns why that failed, or null. */
    @Nullable
    String reserve(Buffer buffer);

    /** Makes the data that the holder has prepared the buffer's own. */
    void fill(Buffer buffer, Proc holder);

    void read(Buffer buffer, Mode mode);

    void write(Buffer buffer, Mode mode);

    /** Forces every finished write to disk. */
    void force(Sync sync);
}
