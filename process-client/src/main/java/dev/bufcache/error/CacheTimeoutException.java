package dev.bufcache.error;

/** A call waited for longer than the connection's timeout, and was withdrawn. */
public final class CacheTimeoutException extends BufferCacheException {
    /** Makes one with this message. */
    public CacheTimeoutException(String message) {
        super(message);
    }
}
