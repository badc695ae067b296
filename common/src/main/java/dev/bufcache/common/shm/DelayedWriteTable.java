package dev.bufcache.common.shm;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/**
 * The part of each buffer header that must outlive the handler: whether the buffer is a delayed write, and in which
 * frame. It is one word, so a crash finds the old frame or the new one and never a mixture.
 */
public final class DelayedWriteTable {
    /** The frame of a buffer that is not a delayed write. */
    public static final int NONE = -1;

    private static final VarHandle WORD = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final ByteBuffer file;

    DelayedWriteTable(ByteBuffer file) {
        this.file = file;
    }

    public void set(int buffer, int frame) {
        // Stored plus one, so that a new file's zeros mean none.
        WORD.setRelease(file, SharedLayout.HEADERS + buffer * Integer.BYTES, frame + 1);
    }

    /** How many of the first so many buffers are delayed writes. */
    public long count(int buffers) {
        return IntStream.range(0, buffers)
                .filter(buffer -> frame(buffer) != NONE)
                .count();
    }

    public int frame(int buffer) {
        return (int) WORD.getAcquire(file, SharedLayout.HEADERS + buffer * Integer.BYTES) - 1;
    }
}
