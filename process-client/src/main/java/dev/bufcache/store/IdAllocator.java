package dev.bufcache.store;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.error.StoreFullException;
import java.io.IOException;

/** Takes and frees ids, and keeps the hints that lead to free ones. */
final class IdAllocator {
    private final StoreFile file;
    private final StoreCache blocks;

    /** Where the search for a free id starts. */
    private int cursor;

    IdAllocator(StoreFile file, StoreCache blocks) {
        this.file = file;
        this.blocks = blocks;
    }

    /** The block is held. */
    void free(int id) throws IOException {
        file.setHint(id, false);
        blocks.write(new byte[0], false);
        cursor = Math.min(cursor, id);
    }

    /** Returns the id of a free block, which now has the data. */
    int allocate(byte[] data) throws IOException {
        while (true) {
            int id = file.find(false, cursor);
            if (id >= 0) {
                cursor = id + 1;
                if (!blocks.hold(id)) {
                    blocks.write(data, true);
                    hintIfPossible(id);
                    return id;
                }
                correctHint(id, true);
            } else if (cursor > 0) {
                cursor = 0;
            } else if (file.checkedRun() != blocks.client().header().run()) {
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
            correctHint(id, blocks.hold(id));
        }
        file.setCheckedRun(blocks.client().header().run());
    }

    private void hintIfPossible(int id) {
        try {
            correctHint(id, blocks.hold(id));
        } catch (Failure | IOException e) {
            // The id is taken all the same, and the next search to meet it will set the hint.
        }
    }

    /** Sets the hint while the block is held, so that it cannot cross with a free, and then releases. */
    private void correctHint(int id, boolean taken) throws IOException {
        file.setHint(id, taken);
        if (!blocks.client().held().isHeld()) {
            file.setHint(id, false);
        }
        blocks.client().brelse();
    }
}
