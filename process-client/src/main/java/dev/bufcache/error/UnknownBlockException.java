package dev.bufcache.error;

/** The store has no block with this id: it was never allocated, or has been freed. */
public final class UnknownBlockException extends BufferCacheException {
    /** Makes one with this message. */
    public UnknownBlockException(String message) {
        super(message);
    }
}
