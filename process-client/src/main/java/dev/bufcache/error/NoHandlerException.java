package dev.bufcache.error;

/** No handler is running, or it has gone away. */
public final class NoHandlerException extends BufferCacheException {
    /** Makes one with this message. */
    public NoHandlerException(String message) {
        super(message);
    }
}
