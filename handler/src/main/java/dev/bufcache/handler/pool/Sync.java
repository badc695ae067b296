package dev.bufcache.handler.pool;

import org.jspecify.annotations.Nullable;

/** One call of sync, waiting for the writes that were in flight when it had started its own. */
public final class Sync {
    final Proc caller;
    final long lastWrite;
    int writesLeft;

    @Nullable
    String error;

    Sync(Proc caller, long lastWrite, int writesLeft) {
        this.caller = caller;
        this.lastWrite = lastWrite;
        this.writesLeft = writesLeft;
    }
}
