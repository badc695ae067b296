package dev.bufcache.handler.disk;

import dev.bufcache.common.Block;
import dev.bufcache.common.Failure;
import dev.bufcache.common.FileFormat;
import dev.bufcache.common.Geometry;
import dev.bufcache.common.Limits;
import dev.bufcache.common.shm.Frames;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/** The disk image: a header page, then one checksummed record for each block of each device. It is sparse. */
public final class Disk implements AutoCloseable {
    private static final FileFormat FORMAT = new FileFormat("BUFC-DSK", 1, "disk image");
    private static final int RECORDS = 4096;

    private final FileChannel file;
    private final Geometry geometry;
    private final long id;

    private Disk(FileChannel file, Geometry geometry, long id) {
        this.file = file;
        this.geometry = geometry;
        this.id = id;
    }

    public static Disk create(Path path, Geometry geometry) throws IOException {
        if (length(geometry) > Limits.DISK_BYTES) {
            throw Failure.usage(
                    "That disk would be over the limit of 8 TiB. Ask for fewer blocks or devices, or smaller blocks.");
        }
        ByteBuffer header = FORMAT.newHeader()
                .putInt(geometry.devices())
                .putInt(geometry.blocks())
                .putInt(geometry.blockSize())
                .putLong(ThreadLocalRandom.current().nextLong());
        FORMAT.create(path, header, file -> FileFormat.extend(file, length(geometry)));
        return open(path);
    }

    public static Disk open(Path path) throws IOException {
        FileChannel file = FileFormat.open(path);
        try {
            ByteBuffer header = FORMAT.readHeader(file, path);
            Geometry geometry = new Geometry(header.getInt(), header.getInt(), header.getInt());
            FORMAT.checkLength(file, path, length(geometry));
            return new Disk(file, geometry, header.getLong());
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    public Geometry geometry() {
        return geometry;
    }

    public long id() {
        return id;
    }

    /** Reads the block's record into the frame. Returns false if it is damaged. */
    public boolean read(long block, Frames frames, int frame) throws IOException {
        return FileFormat.readFully(file, frames.record(frame), position(block))
                && (frames.isBlank(frame) || (frames.isSealed(frame) && frames.block(frame) == block));
    }

    /** Writes a sealed frame to the block that it names. */
    public void write(Frames frames, int frame) throws IOException {
        long position = position(frames.block(frame));
        FileFormat.writeFully(file, frames.record(frame), position);
    }

    public void force() throws IOException {
        file.force(false);
    }

    private long position(long block) {
        return RECORDS
                + ((long) Block.device(block) * geometry.blocks() + Block.number(block))
                        * (Frames.HEADER + geometry.blockSize());
    }

    private static long length(Geometry geometry) {
        return RECORDS + (long) geometry.devices() * geometry.blocks() * (Frames.HEADER + geometry.blockSize());
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
