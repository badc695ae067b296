package dev.bufcache.handler.io;

import dev.bufcache.common.shm.Reply;
import java.util.function.BiConsumer;

/**
 * One piece of work for the disk.
 *
 * @param block {@link Block#NONE} for a force alone
 * @param whenDone runs on the loop's thread, with DONE, CORRUPT or IO_ERROR, and the cause of an error
 */
public record Transfer(long block, int frame, boolean forced, BiConsumer<Reply, String> whenDone) {
    /** The same transfer, with one more thing to do when it ends. */
    Transfer firstDoing(Runnable action) {
        return new Transfer(block, frame, forced, (outcome, cause) -> {
            action.run();
            whenDone.accept(outcome, cause);
        });
    }
}
