package dev.bufcache.common.channel;

import java.nio.ByteBuffer;

/**
 * How a connection starts. The caller sends its role and pid. A client gets back its slot and the handler's run, and
 * from then on only rings. The other roles get reports.
 */
public final class Hello {
    /** Both messages are two ints. */
    public static final int BYTES = 8;

    public static final int CLIENT = 1;

    /** Wants one snapshot. */
    public static final int STATUS = 2;

    /** Wants a snapshot and then every event. */
    public static final int OBSERVER = 3;

    /** In place of a slot. */
    public static final int NO_ROOM = -1;

    private Hello() {}

    public static ByteBuffer message(int first, int second) {
        return ByteBuffer.allocate(BYTES).putInt(first).putInt(second).flip();
    }
}
