package dev.bufcache.error;

/** A buffer was kept past the hold time, and the handler took it back. Nothing was written. */
public final class BufferTakenBackException extends BufferCacheException {
    /** Makes one with this message. */
    public BufferTakenBackException(String message) {
        super(message);
    }
}
