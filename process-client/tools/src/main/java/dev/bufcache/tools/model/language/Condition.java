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

    record Dirty(List<Long> blocks) implements Condition {
        /** The delayed writes are a set, so the order does not matter. */
        public Dirty {
            blocks = blocks.stream().sorted().toList();
        }

        @Override
        public String expected() {
            return "dirty " + Block.names(blocks);
        }
    }

    record HashQueue(int queue, List<Long> blocks) implements Condition {
        @Override
        public String expected() {
            return "queue " + queue + ": " + Block.names(blocks);
        }
    }

    record Holds(String process, long block) implements Condition {
        @Override
        public String expected() {
            return process + " holds " + Block.name(block);
        }
    }

    record Sleeps(String process) implements Condition {
        @Override
        public String expected() {
            return process + " sleeps";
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
