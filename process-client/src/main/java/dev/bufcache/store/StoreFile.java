package dev.bufcache.store;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.FileFormat;
import dev.bufcache.common.file.FileIdentities;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.host.Host;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * The store's own file: its sizes, and one hint byte for each id.
 *
 * <p>Whether an id is taken is recorded in the block itself, where it changes atomically with the data. The hints only
 * save reading every block to find a free one. A hint is set after its id is taken and cleared before it is freed.
 */
final class StoreFile implements Closeable {
    static final int MOST_BLOCKS = 1 << 24;

    private static final FileFormat FORMAT = new FileFormat("BUFC-STO", 1, "store");
    private static final int CHECKED_RUN = FileFormat.HEADER;
    private static final int HINTS = 2 * FileFormat.HEADER;

    final int total;
    final int ram;

    /** How many levels of the folder's path {@code init} made. */
    final int foldersMade;

    /** Unlike a channel, this is not closed by an interrupt. */
    private final RandomAccessFile file;

    private final Path path;
    private final FileIdentities identity;
    private final byte[] chunk = new byte[4096];

    private StoreFile(Path path, ByteBuffer header, FileIdentities identity) throws IOException {
        this.path = path;
        this.identity = identity;
        total = header.getInt();
        ram = header.getInt();
        foldersMade = header.getInt();
        file = new RandomAccessFile(path.toFile(), "rw");
    }

    static void create(Folder folder, int total, int ram, int foldersMade) throws IOException {
        // Real zeros, not a hole, so that a hint can be set on a full disk.
        FORMAT.create(
                folder.store(),
                FORMAT.newHeader().putInt(total).putInt(ram).putInt(foldersMade),
                file -> FileFormat.writeFully(file, ByteBuffer.allocate(HINTS - CHECKED_RUN + total), CHECKED_RUN));
    }

    static StoreFile open(Folder folder) throws IOException {
        FileIdentities identity = new FileIdentities();
        try (FileChannel channel = identity.open(folder.store())) {
            ByteBuffer header = FORMAT.readHeader(channel, folder.store());
            FORMAT.checkLength(channel, folder.store(), HINTS + (long) header.getInt(header.position()));
            return new StoreFile(folder.store(), header, identity);
        } catch (NoSuchFileException e) {
            throw new Failure(Failure.Kind.BAD_FILE, "There is no store in " + folder.path() + ".")
                    .cure(
                            "Make one with: " + Host.PROGRAM + " store init TOTAL RAM",
                            "Make one with BlockStore.init, or use BlockStore.openOrCreate.");
        }
    }

    /** Another store may have been made in the folder since, and its blocks are not this one's to change. */
    void checkInPlace() {
        if (!identity.isOwn(path)) {
            throw Failure.failed("The store in " + path.getParent()
                    + " has been deleted, moved or replaced since it was opened. Open it again, or make another.");
        }
    }

    boolean isHinted(int id) throws IOException {
        file.seek(HINTS + id);
        return file.read() > 0;
    }

    void setHint(int id, boolean taken) throws IOException {
        file.seek(HINTS + id);
        file.write(taken ? 1 : 0);
    }

    /** The first id from {@code from} on whose hint is as given, or -1. */
    int find(boolean taken, int from) throws IOException {
        for (int start = from; start < total; start += chunk.length) {
            int length = Math.min(chunk.length, total - start);
            file.seek(HINTS + start);
            file.readFully(chunk, 0, length);
            for (int i = 0; i < length; i++) {
                if ((chunk[i] != 0) == taken) {
                    return start + i;
                }
            }
        }
        return -1;
    }

    /** The handler's run during which every hint was last checked against its block. */
    int checkedRun() throws IOException {
        file.seek(CHECKED_RUN);
        return file.readInt();
    }

    void setCheckedRun(int run) throws IOException {
        file.seek(CHECKED_RUN);
        file.writeInt(run);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
