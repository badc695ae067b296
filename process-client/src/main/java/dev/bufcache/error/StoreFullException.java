package dev.bufcache.error;

/** Every block of the store is taken. */
public final class StoreFullException extends BufferCacheException {
    /** Makes one with this message. */
    public StoreFullException(String message) {
        super(message);
    }
}
