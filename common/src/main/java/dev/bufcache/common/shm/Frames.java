package dev.bufcache.common.shm;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * The frames that hold block data. A frame is laid out as the block's record on disk, so I/O needs no copy: a checksum
 * of the rest, the run of the handler that took the write, the block, the write's number in that run, then the data.
 *
 * <p>One instance serves one thread.
 */
public final class Frames {
    public static final int HEADER = 24;

    private static final int RUN = 4;
    private static final int BLOCK = 8;
    private static final int VERSION = 16;

    /** A ByteBuffer cannot span a large pool. */
    private static final int CHUNK_BITS = 14;

    private static final int CHUNK_FRAMES = 1 << CHUNK_BITS;

    private final ByteBuffer[] chunks;
    private final int frameSize;
    private final int blockSize;
    private final byte[] zeros;
    private final CRC32C crc = new CRC32C();

    Frames(List<ByteBuffer> mapped, int frameSize, int blockSize) {
        chunks = new ByteBuffer[mapped.size()];
        Arrays.setAll(chunks, i -> mapped.get(i).duplicate().order(ByteOrder.LITTLE_ENDIAN));
        this.frameSize = frameSize;
        this.blockSize = blockSize;
        zeros = new byte[HEADER + blockSize];
    }

    static List<ByteBuffer> map(FileChannel file, SharedLayout layout) throws IOException {
        List<ByteBuffer> mapped = new ArrayList<>();
        long chunkSize = (long) CHUNK_FRAMES * layout.frameSize();
        for (long start = layout.framesStart(); start < layout.length(); start += chunkSize) {
            mapped.add(file.map(FileChannel.MapMode.READ_WRITE, start, Math.min(chunkSize, layout.length() - start)));
        }
        return mapped;
    }

    /** A single frame, number 0, outside any file. */
    public static Frames scratch(int blockSize) {
        return new Frames(List.of(ByteBuffer.allocate(HEADER + blockSize)), HEADER + blockSize, blockSize);
    }

    /** Copies the first {@code length} bytes of the frame's data. */
    public void get(int frame, byte[] into, int length) {
        chunk(frame).get(offset(frame) + HEADER, into, 0, length);
    }

    /** Replaces the frame's data, padding it with zeros. */
    public void put(int frame, byte[] data) {
        int start = offset(frame);
        // The header is touched too, so that the page fault for it is the client's and not the handler's.
        chunk(frame)
                .put(start, zeros, 0, HEADER)
                .put(start + HEADER, data)
                .put(start + HEADER + data.length, zeros, 0, blockSize - data.length);
    }

    /** Makes the frame a record that can go to disk. */
    public void seal(int frame, long block, int run, long version) {
        int start = offset(frame);
        chunk(frame).putInt(start + RUN, run).putLong(start + BLOCK, block).putLong(start + VERSION, version);
        int checksum = checksum(frame);
        chunk(frame).putInt(start, checksum);
    }

    public boolean isSealed(int frame) {
        return storedChecksum(frame) == checksum(frame);
    }

    public int storedChecksum(int frame) {
        return chunk(frame).getInt(offset(frame));
    }

    /** Whether the record is all zeros, as that of a block never written is. */
    public boolean isBlank(int frame) {
        return record(frame).mismatch(ByteBuffer.wrap(zeros)) < 0;
    }

    public long block(int frame) {
        return chunk(frame).getLong(offset(frame) + BLOCK);
    }

    public int run(int frame) {
        return chunk(frame).getInt(offset(frame) + RUN);
    }

    public long version(int frame) {
        return chunk(frame).getLong(offset(frame) + VERSION);
    }

    /** The whole record, between position and limit. It lasts until the next call on this instance. */
    public ByteBuffer record(int frame) {
        return chunk(frame).position(offset(frame)).limit(offset(frame) + HEADER + blockSize);
    }

    private int checksum(int frame) {
        crc.reset();
        crc.update(record(frame).position(offset(frame) + RUN));
        return (int) crc.getValue();
    }

    private ByteBuffer chunk(int frame) {
        return chunks[frame >>> CHUNK_BITS].clear();
    }

    private int offset(int frame) {
        return (frame & (CHUNK_FRAMES - 1)) * frameSize;
    }
}
