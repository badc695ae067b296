package dev.bufcache.error;

/** A block's checksum on disk is wrong. The block can still be overwritten. */
public final class CorruptBlockException extends BufferCacheException {
    /** Makes one with this message. */
    public CorruptBlockException(String message) {
        super(message);
    }
}
