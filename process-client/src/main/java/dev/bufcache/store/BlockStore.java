package dev.bufcache.store;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.launch.ChronicleSetup;
import dev.bufcache.connection.PublicExceptions;
import dev.bufcache.error.BufferTakenBackException;
import dev.bufcache.error.CorruptBlockException;
import dev.bufcache.error.StoreFullException;
import dev.bufcache.error.UnknownBlockException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A persistent store of 1,024-byte blocks, some of them cached under LRU.
 *
 * <pre>{@code
 * try (BlockStore store = BlockStore.init(dir, 1000, 10)) {
 *     int id = store.write("hello".getBytes(StandardCharsets.UTF_8));
 *     byte[] block = store.read(id);
 *     store.free(id);
 * }
 * }</pre>
 *
 * <p>It starts a handler when none is running, and that handler exits five seconds after its last user. Any number of
 * threads and processes may use one store. A change that has returned survives the death of any process. If the handler
 * dies during a change, the call throws {@link dev.bufcache.error.NoHandlerException}, the change has happened wholly
 * or not at all, and the next call starts a new handler.
 */
public final class BlockStore implements AutoCloseable {
    /** The bytes in a block. */
    public static final int BLOCK_SIZE = 1024;

    /** As the id of a write: allocate a block. */
    public static final int NEW = -1;

    private interface Operation<T> {
        T run() throws IOException;
    }

    private final StoreFile file;
    private final StoreCache blocks;
    private final IdAllocator ids;
    private boolean closed;

    private BlockStore(Folder folder, StoreFile file) throws IOException {
        this.file = file;
        blocks = new StoreCache(folder, file);
        ids = new IdAllocator(file, blocks);
    }

    /**
     * Makes a store of {@code total} blocks, {@code ram} of them cached, and opens it.
     *
     * @throws BufferCacheException if {@code dir} already holds a store or a cache; nothing is changed
     */
    public static BlockStore init(Path dir, int total, int ram) throws IOException {
        return translated(() -> {
            ChronicleSetup.prepare();
            StoreFolder.create(new Folder(dir), total, ram);
            return openNew(dir);
        });
    }

    /** A store that cannot be opened for the first time is deleted, so that the caller can try other sizes. */
    private static BlockStore openNew(Path dir) throws IOException {
        try {
            return open(dir);
        } catch (IOException | RuntimeException e) {
            StoreFolder.undoCreate(new Folder(dir));
            throw e;
        }
    }

    /** Opens the store in {@code dir}. */
    public static BlockStore open(Path dir) throws IOException {
        return translated(() -> {
            ChronicleSetup.prepare();
            StoreFile file = StoreFile.open(new Folder(dir));
            try {
                return new BlockStore(new Folder(dir), file);
            } catch (IOException | RuntimeException e) {
                file.close();
                throw e;
            }
        });
    }

    /**
     * Opens the store in {@code dir}, and first makes it as {@link #init} does if there is none. A store that exists keeps its
     * own sizes. Several processes may call this at once.
     */
    public static BlockStore openOrCreate(Path dir, int total, int ram) throws IOException {
        return translated(() -> {
            ChronicleSetup.prepare();
            return StoreFolder.createIfMissing(new Folder(dir), total, ram) ? openNew(dir) : open(dir);
        });
    }

    /**
     * Deletes everything that the store in {@code dir} made, and nothing else.
     *
     * @throws BufferCacheException if the store is open anywhere; nothing is deleted
     */
    public static void cleanup(Path dir) throws IOException {
        translated(() -> {
            StoreFolder.delete(new Folder(dir));
            return dir;
        });
    }

    /**
     * Puts the data, padded with zeros, in a new block, and returns its id.
     *
     * @throws StoreFullException if every block is taken
     * @throws IllegalArgumentException if the data is longer than a block
     */
    public int write(byte[] data) throws IOException {
        return write(NEW, data);
    }

    /**
     * Replaces block {@code id}, or allocates one if the id is {@link #NEW}. Returns the id.
     *
     * @throws UnknownBlockException if the id is not taken
     */
    public int write(int id, byte[] data) throws IOException {
        if (data.length > BLOCK_SIZE) {
            throw new IllegalArgumentException(
                    "The data is " + data.length + " bytes long, and a block holds " + BLOCK_SIZE + ".");
        }
        return perform(() -> {
            if (id == NEW) {
                return ids.allocate(data);
            }
            holdTaken(id);
            blocks.write(data, true);
            return id;
        });
    }

    /**
     * Returns the block's 1,024 bytes.
     *
     * @throws UnknownBlockException if the id is not taken
     * @throws CorruptBlockException if the block is damaged on disk; it can still be written or freed
     */
    public byte[] read(int id) throws IOException {
        return perform(() -> {
            holdTaken(id);
            byte[] data = blocks.data();
            if (data == null) {
                throw new CorruptBlockException("Block " + id + " is corrupt on disk. Write it anew, or free it.");
            }
            return data;
        });
    }

    /**
     * Erases the block and gives up its id.
     *
     * @throws UnknownBlockException if the id is not taken
     */
    public void free(int id) throws IOException {
        perform(() -> {
            holdTaken(id);
            ids.free(id);
            return id;
        });
    }

    /**
     * Returns the ids that are taken, smallest first. It looks at every block of the store, so its time grows with the
     * store's size. An id that is taken or freed meanwhile may or may not be listed.
     */
    public List<Integer> ids() throws IOException {
        List<Integer> taken = new ArrayList<>();
        for (int next = 0; next < file.total; next++) {
            int id = next;
            if (perform(() -> blocks.hold(id))) {
                taken.add(id);
            }
        }
        return Collections.unmodifiableList(taken);
    }

    /** Forces every change so far to disk, against a power cut. */
    public void sync() throws IOException {
        perform(() -> {
            blocks.sync();
            return this;
        });
    }

    /** Disconnects. The store stays. */
    @Override
    public synchronized void close() throws IOException {
        closed = true;
        blocks.close();
        file.close();
    }

    private void holdTaken(int id) throws IOException {
        if (id < 0 || id >= file.total || !blocks.hold(id)) {
            throw new UnknownBlockException("There is no block with id " + id
                    + ": it is unknown, or has been freed. A write with no id makes a new block.");
        }
    }

    private synchronized <T> T perform(Operation<T> operation) throws IOException {
        if (closed) {
            throw new IllegalStateException("This store is closed. Open it again.");
        }
        while (true) {
            try {
                return translated(operation);
            } catch (BufferTakenBackException heldTooLong) {
                // This process was stopped for longer than the hold time. Nothing was changed, so it starts again.
            } finally {
                blocks.client().brelseIfHolding();
            }
        }
    }

    private static <T> T translated(Operation<T> operation) throws IOException {
        try {
            return operation.run();
        } catch (Failure e) {
            throw PublicExceptions.translate(e);
        }
    }
}
