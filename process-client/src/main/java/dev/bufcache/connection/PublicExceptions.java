package dev.bufcache.connection;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.error.BufferCacheException;
import dev.bufcache.error.BufferTakenBackException;
import dev.bufcache.error.CacheTimeoutException;
import dev.bufcache.error.CorruptBlockException;
import dev.bufcache.error.NoHandlerException;
import java.io.IOException;
import java.io.InterruptedIOException;

/** Turns the internal {@link Failure} into what the public API promises to throw. */
public final class PublicExceptions {
    private PublicExceptions() {}

    /** Throws the unchecked kinds, and returns the others for the caller to throw. */
    public static IOException translate(Failure failure) {
        String message = failure.messageForJava();
        IOException checked =
                switch (failure.kind()) {
                    case USAGE -> throw new IllegalArgumentException(message, failure);
                    case MISUSE -> throw new IllegalStateException(message, failure);
                    case NO_HANDLER -> new NoHandlerException(message);
                    case TIMED_OUT -> new CacheTimeoutException(message);
                    case INTERRUPTED -> new InterruptedIOException(message);
                    case CORRUPT -> new CorruptBlockException(message);
                    case TAKEN_BACK -> new BufferTakenBackException(message);
                    case FAILED, IN_USE, BAD_FILE -> new BufferCacheException(message);
                };
        checked.initCause(failure);
        return checked;
    }
}
