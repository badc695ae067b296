package dev.bufcache.tools.model.language;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.Counter;
import java.util.List;

/** What follows {@code expect}, {@code never} or {@code finally}. */
public sealed interface Condition {
    /** The condition in words. */
    String expected();

    record Free(List<Long> blocks) implements Condition {
        @Override
        public String expected() {
            return "free " + Block.names(blocks);
        }
    }

    /** The delayed writes are a set, so the order does not matter. */
    record Dirty(List<Long> blocks) implements Condition {
        @Override
        public String expected() {
            return "dirty " + Block.names(blocks.stream().sorted().toList());
        }
    }

    record HashQueue(int queue, List<Long> blocks) implements Condition {
        @Override
        public String expected() {
            return "queue " + queue + ": " + Block.names(blocks);
        }
    }

    /** That the process holds the block, or with {@link Block#NONE} that it sleeps. */
    record OfProcess(String name, long block) implements Condition {
        @Override
        public String expected() {
            return name + (block == Block.NONE ? " sleeps" : " holds " + Block.name(block));
        }
    }

    /** A block's text: on disk, or else as a bread would return it. */
    record Contents(boolean onDisk, long block, String text) implements Condition {
        @Override
        public String expected() {
            return (onDisk ? "disk " : "block ") + Block.name(block) + " is "
                    + (text.isEmpty() ? "empty" : '"' + text + '"');
        }
    }

    record Count(Counter counter, long value) implements Condition {
        @Override
        public String expected() {
            return "count " + counter.key + " " + value;
        }
    }
}
