package dev.bufcache.common.shm;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A triplet's first number. Types 1 and 2 are the original's. */
public enum Request {
    BREAD(1),
    /** The argument is 0 after a read (brelse), and 1 after a write (bdwrite). */
    RELEASE(2),
    GETBLK(3),
    BREADA(4),
    BAWRITE(5),
    BWRITE(6),
    SYNC(7),
    /** Withdraws whatever the client has asked for or holds. */
    CANCEL(8),
    /** A scenario's {@code release}. */
    KERNEL_RELEASE(9),
    /** A scenario's {@code complete}. */
    COMPLETE(10),
    /** Asks a handler that was started on demand to exit now. */
    RETIRE(11);

    /** The arguments of {@link #RELEASE}. */
    public static final int AFTER_READ = 0;

    public static final int AFTER_WRITE = 1;

    private static final @Nullable Request[] BY_TYPE = new Request[16];

    static {
        for (Request request : values()) {
            BY_TYPE[request.type] = request;
        }
    }

    public final int type;

    Request(int type) {
        this.type = type;
    }

    public static @Nullable Request of(int type) {
        return BY_TYPE[type];
    }

    /** Whether this asks for a buffer, and so is answered by a pair. */
    public boolean asks() {
        return this == BREAD || this == GETBLK || this == BREADA;
    }

    public boolean namesBlock() {
        return asks() || this == KERNEL_RELEASE || this == COMPLETE;
    }

    /** The textbook's name for the call that sends this triplet. */
    public String call(int argument) {
        if (this == RELEASE) {
            return argument == 0 ? "brelse" : "bdwrite";
        }
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
