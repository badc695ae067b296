package dev.bufcache.handler.disk;

import dev.bufcache.common.block.Geometry;
import dev.bufcache.common.block.Limits;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.FileFormat;
import dev.bufcache.common.shm.Frames;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The disk image. It is sparse, and has room for two checksummed copies of each block.
 *
 * <p>A write never touches the copy that was last forced, so a power cut cannot tear that one. The block's {@link
 * IndexEntry} names the other copy once it is written. If that copy is not whole and was never forced, the power failed
 * while it was on its way, and the forced one is read. If it was forced, it has been damaged since, and that is reported.
 *
 * <p>Any thread may read. One thread of one process writes at a time.
 */
public final class Disk implements AutoCloseable {
    private static final FileFormat FORMAT = new FileFormat("BUFC-DSK", 2, "disk image");

    private static final String OVERWRITTEN = "the disk image has been truncated or overwritten";

    /** What a read has found. */
    public enum Found {
        LATEST,
        /** The last forced version, since a power cut has torn a later one. */
        FORCED,
        CORRUPT
    }

    private final FileChannel file;
    private final Geometry geometry;
    private final long id;
    private final DiskLayout layout;
    private final RunTable runs;
    private final Frames scratch;
    private boolean version1;

    /** How often this run has forced the disk. A copy whose entry has this count is not forced yet. */
    private long forces;

    /** Checks the image, and changes nothing. */
    Disk(FileChannel file, Path path) throws IOException {
        this.file = file;
        ByteBuffer header = FORMAT.readHeader(file, path);
        geometry = new Geometry(header.getInt(), header.getInt(), header.getInt());
        id = header.getLong();
        layout = new DiskLayout(geometry);
        runs = new RunTable(file, layout.runs());
        scratch = Frames.scratch(geometry.blockSize());
        version1 = FileFormat.version(header) == 1;
        FORMAT.checkLength(file, path, version1 ? layout.endOfFirstCopies() : runs.length());
    }

    public static void create(Path path, Geometry geometry) throws IOException {
        DiskLayout layout = new DiskLayout(geometry);
        if (layout.endOfFirstCopies() > Limits.DISK_BYTES) {
            throw Failure.usage(
                    "That disk would be over the limit of 8 TiB. Ask for fewer blocks or devices, or smaller blocks.");
        }
        FORMAT.create(
                path,
                header(geometry, ThreadLocalRandom.current().nextLong()),
                file -> FileFormat.extend(file, layout.runs()));
    }

    public static Disk open(Path path) throws IOException {
        FileChannel file = FileFormat.open(path);
        try {
            return new Disk(file, path);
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

    /** A handler calls this before it reads or writes. No earlier handler or writer may be alive. */
    public void beginRun(int run) throws IOException {
        if (version1) {
            // Version 1 is version 2 with only the first copies. The header changes last, and in one sector.
            FileFormat.extend(file, layout.runs());
            file.force(false);
            FileFormat.writeHeader(file, header(geometry, id));
            version1 = false;
        }
        // From here on, whatever earlier runs wrote counts as forced.
        file.force(false);
        runs.add(run);
        forces = 0;
    }

    /** A writer calls this, to work in the run that its handler began. */
    void joinRun(int run) throws IOException {
        runs.join(run);
    }

    /** Whether another file's bytes have been put in this one since the run began. */
    public boolean isOverwritten() {
        try {
            return runs.forces() < 0;
        } catch (IOException unreadable) {
            // A failing drive is reported to those who use it.
            return false;
        }
    }

    /** A process calls this before it writes, whenever another may have forced the disk meanwhile. */
    void takeTurn() throws IOException {
        forces = runs.forces();
        if (forces < 0) {
            throw new IOException(OVERWRITTEN);
        }
    }

    Set<Integer> runsAfter(int run) throws IOException {
        return runs.after(run);
    }

    /** Reads the block's record into the frame. */
    public Found read(long block, Frames frames, int frame) throws IOException {
        IndexEntry entry = entry(block);
        if (readLatest(block, entry, frames, frame)) {
            return Found.LATEST;
        }
        return mayBeTorn(entry) && readCopy(block, 1 - entry.copy(), frames, frame) ? Found.FORCED : Found.CORRUPT;
    }

    /** Writes a sealed frame to the block that it names. */
    void write(Frames frames, int frame) throws IOException {
        long block = frames.block(frame);
        if (!layout.hasTwoCopies(block)) {
            FileFormat.writeFully(file, frames.record(frame), layout.record(block, 0));
            return;
        }
        IndexEntry entry = entry(block);
        int forced = forcedCopy(block, entry);
        if (forced != entry.copy()) {
            // The entry must not name a copy that is half written, in case this write fails and a force follows.
            setEntry(block, IndexEntry.settled(forced));
        }
        FileFormat.writeFully(file, frames.record(frame), layout.record(block, 1 - forced));
        setEntry(block, new IndexEntry(1 - forced, runs.current(), forces, frames.storedChecksum(frame)));
    }

    void force() throws IOException {
        file.force(false);
        runs.setForces(forces + 1);
        forces++;
    }

    private int forcedCopy(long block, IndexEntry entry) throws IOException {
        boolean latestIsForced = entry.run() == runs.current()
                ? entry.forces() < forces
                : entry.run() == IndexEntry.SETTLED || readLatest(block, entry, scratch, 0) || !mayBeTorn(entry);
        return latestIsForced ? entry.copy() : 1 - entry.copy();
    }

    /** Whether the write was not yet forced when its run ended, which may have been by a power cut. */
    private boolean mayBeTorn(IndexEntry entry) throws IOException {
        return entry.run() != IndexEntry.SETTLED
                && entry.run() != runs.current()
                && !entry.isDamaged()
                && entry.forces() >= runs.forcesOf(entry.run());
    }

    private boolean readLatest(long block, IndexEntry entry, Frames frames, int frame) throws IOException {
        return !entry.isDamaged()
                && readCopy(block, entry.copy(), frames, frame)
                && (entry.run() == IndexEntry.SETTLED || entry.checksum() == frames.storedChecksum(frame));
    }

    /** Returns whether the copy is whole. A block that was never written is all zeros, in copy 0. */
    private boolean readCopy(long block, int copy, Frames frames, int frame) throws IOException {
        return FileFormat.readFully(file, frames.record(frame), layout.record(block, copy))
                && ((copy == 0 && frames.isBlank(frame)) || (frames.isSealed(frame) && frames.block(frame) == block));
    }

    private IndexEntry entry(long block) throws IOException {
        ByteBuffer bytes = FileFormat.buffer(IndexEntry.BYTES);
        if (!FileFormat.readFully(file, bytes, layout.entry(block))) {
            throw new EOFException(OVERWRITTEN);
        }
        return IndexEntry.decode(bytes);
    }

    private void setEntry(long block, IndexEntry entry) throws IOException {
        FileFormat.writeFully(file, entry.encode(), layout.entry(block));
    }

    private static ByteBuffer header(Geometry geometry, long id) {
        return FORMAT.newHeader()
                .putInt(geometry.devices())
                .putInt(geometry.blocks())
                .putInt(geometry.blockSize())
                .putLong(id);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
