package dev.bufcache.error;

import java.io.IOException;

/** An operation failed. The message names the cause. Subclasses mark the failures that a program can act on. */
public class BufferCacheException extends IOException {
    /** Makes one with this message. */
    public BufferCacheException(String message) {
        super(message);
    }
}
