package dev.bufcache.store;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.launch.Chronicle;
import dev.bufcache.connection.CacheClient;
import dev.bufcache.connection.PublicExceptions;
import dev.bufcache.error.BufferTakenBackException;
import dev.bufcache.error.CorruptBlockException;
import dev.bufcache.error.StoreFullException;
import dev.bufcache.error.UnknownBlockException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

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
 * dies during a change, the call throws {@client dev.bufcache.error.NoHandlerException}, the change has happened wholly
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

    private final Folder folder;
    private final StoreFile file;
    private final byte[] block = new byte[StoreFolder.CACHE_BLOCK];
    private CacheClient client;
    private boolean closed;

    /** Where the search for a free id starts. */
    private int cursor;

    private BlockStore(Folder folder, StoreFile file) throws IOException {
        this.folder = folder;
        this.file = file;
        client = StoreFolder.attach(folder, file);
    }

    /**
     * Makes a store of {@code total} blocks, {@code ram} of them cached, and opens it.
     *
     * @throws BufferCacheException if {@code dir} already holds a store or a cache; nothing is changed
     */
    public static BlockStore init(Path dir, int total, int ram) throws IOException {
        return translated(() -> {
            Chronicle.prepare();
            StoreFolder.create(new Folder(dir), total, ram);
            return open(dir);
        });
    }

    /** Opens the store in {@code dir}. */
    public static BlockStore open(Path dir) throws IOException {
        return translated(() -> {
            Chronicle.prepare();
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
     * Replaces block {@code id}, or allocates one if the id is {@client #NEW}. Returns the id.
     *
     * @throws UnknownBlockException if the id is not taken
     */
    public int write(int id, byte[] data) throws IOException {
        if (data.length > BLOCK_SIZE) {
            throw new IllegalArgumentException(
                    "The data is " + data.length + " bytes long, and a block holds " + BLOCK_SIZE + ".");
        }
        byte[] taken = Arrays.copyOf(data, StoreFolder.CACHE_BLOCK);
        taken[BLOCK_SIZE] = 1;
        return perform(() -> {
            if (id == NEW) {
                return allocate(taken);
            }
            holdTaken(id);
            client.held().put(taken);
            client.bdwrite();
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
            if (!client.held().hasData()) {
                throw new CorruptBlockException("Block " + id + " is corrupt on disk. Write it anew, or free it.");
            }
            return Arrays.copyOf(block, BLOCK_SIZE);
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
            file.setHint(id, false);
            client.held().put(new byte[0]);
            client.bdwrite();
            cursor = Math.min(cursor, id);
            return id;
        });
    }

    /** Forces every change so far to disk, against a power cut. */
    public void sync() throws IOException {
        perform(() -> {
            whileAttached(() -> client.sync());
            file.checkInPlace();
            return this;
        });
    }

    /** Disconnects. The store stays. */
    @Override
    public synchronized void close() throws IOException {
        closed = true;
        client.close();
        file.close();
    }

    private int allocate(byte[] taken) throws IOException {
        while (true) {
            int id = file.find(false, cursor);
            if (id >= 0) {
                cursor = id + 1;
                if (!hold(id)) {
                    client.held().put(taken);
                    client.bdwrite();
                    hintIfPossible(id);
                    return id;
                }
                correctHint(id, true);
            } else if (cursor > 0) {
                cursor = 0;
            } else if (file.checkedRun() != client.header().run()) {
                checkEveryHint();
            } else {
                throw new StoreFullException(
                        "The store is full: all its " + file.total + " blocks are taken. Free one first.");
            }
        }
    }

    /** A power cut can keep a hint and lose its block's write. So "full" is checked once in each handler's life. */
    private void checkEveryHint() throws IOException {
        for (int id = 0; id < file.total; id++) {
            correctHint(id, hold(id));
        }
        file.setCheckedRun(client.header().run());
    }

    private void hintIfPossible(int id) {
        try {
            correctHint(id, hold(id));
        } catch (Failure | IOException e) {
            // The id is taken all the same, and the next search to meet it will set the hint.
        }
    }

    /** Sets the hint while the block is held, so that it cannot cross with a free, and then releases. */
    private void correctHint(int id, boolean taken) throws IOException {
        file.setHint(id, taken);
        if (!client.held().isHeld()) {
            file.setHint(id, false);
        }
        client.brelse();
    }

    private void holdTaken(int id) throws IOException {
        if (id < 0 || id >= file.total || !hold(id)) {
            throw new UnknownBlockException("There is no block with id " + id
                    + ": it is unknown, or has been freed. A write with no id makes a new block.");
        }
    }

    /** Gets the block's buffer, and says whether the id is taken. Of a corrupt block, only the hint can tell. */
    private boolean hold(int id) throws IOException {
        whileAttached(() -> client.breadEvenIfCorrupt(id));
        if (!client.held().hasData()) {
            return file.isHinted(id);
        }
        client.held().read(block);
        return block[BLOCK_SIZE] != 0;
    }

    /** Runs a call that is safe to repeat, with a new handler if the last has gone. */
    private void whileAttached(Runnable call) throws IOException {
        while (true) {
            try {
                call.run();
                return;
            } catch (Failure e) {
                if (e.kind() != Failure.Kind.NO_HANDLER) {
                    throw e;
                }
            }
            CacheClient next = StoreFolder.attach(folder, file);
            client.close();
            client = next;
        }
    }

    private synchronized <T> T perform(Operation<T> operation) throws IOException {
        if (closed) {
            throw new IllegalStateException("This store is closed. Open it again.");
        }
        while (true) {
            try {
                return translated(operation);
            } catch (BufferTakenBackException overstayed) {
                // This process was stopped for longer than the hold time. Nothing was changed, so it starts again.
            } finally {
                client.brelseIfHolding();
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
