package dev.bufcache.common.shm;

import dev.bufcache.common.file.FileFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/**
 * Gives the shared file real space on disk. Touching a hole through a mapping is a bus error if the disk is full, so no
 * frame is used before it has space. A large pool gets its space as it comes into use.
 */
public final class SpaceReserver {
    /** This covers shmP, shmM, the headers and the spare frames of any pool, and the whole of most. */
    private static final int AT_START = 64 << 20;

    /** The kernel may need space for this much at one page fault. */
    private static final int STEP = 2 << 20;

    private final FileChannel file;
    private final SharedLayout layout;
    private long reserved;

    /** For a file that {@link SharedFile#create} has just made. */
    public SpaceReserver(FileChannel file, SharedLayout layout) {
        this.file = file;
        this.layout = layout;
        reserved = atStart(layout);
    }

    /** The bytes that a new file needs at once. */
    public static long atStart(SharedLayout layout) {
        return Math.min(layout.length(), AT_START);
    }

    /** Makes sure that this frame and all before it have space. */
    public void reserve(int frame) throws IOException {
        while (reserved < layout.framesStart() + (frame + 1L) * layout.frameSize()) {
            long end = Math.min(reserved + STEP, layout.length());
            fill(file, reserved, end);
            reserved = end;
        }
    }

    static void fill(FileChannel file, long from, long to) throws IOException {
        ByteBuffer zeros = ByteBuffer.allocate(1 << 16);
        for (long at = from; at < to; at += zeros.capacity()) {
            FileFormat.writeFully(file, zeros.clear().limit((int) Math.min(zeros.capacity(), to - at)), at);
        }
    }
}
