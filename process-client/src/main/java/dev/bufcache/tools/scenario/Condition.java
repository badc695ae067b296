package dev.bufcache.tools.scenario;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.Counter;
import dev.bufcache.common.event.ProcessState;
import java.util.List;
import java.util.stream.Collectors;

/** What follows {@code expect}, {@code never} or {@code finally}. */
public sealed interface Condition {
    /** The condition in words. */
    String expected();

    /** What is so instead, in the same words. */
    String actual(Situation now);

    default boolean holds(Situation now) {
        return expected().equals(actual(now));
    }

    record Free(List<Long> blocks) implements Condition {
        @Override
        public String expected() {
            return "free " + list(blocks);
        }

        @Override
        public String actual(Situation now) {
            return new Free(now.freeBlocks()).expected();
        }
    }

    /** The delayed writes are a set, so the order does not matter. */
    record Dirty(List<Long> blocks) implements Condition {
        @Override
        public String expected() {
            return "dirty " + list(blocks.stream().sorted().toList());
        }

        @Override
        public String actual(Situation now) {
            return new Dirty(now.dirtyBlocks()).expected();
        }
    }

    record HashQueue(int queue, List<Long> blocks) implements Condition {
        @Override
        public String expected() {
            return "queue " + queue + ": " + list(blocks);
        }

        @Override
        public String actual(Situation now) {
            return new HashQueue(queue, now.hashQueue(queue)).expected();
        }
    }

    /** That the process holds the block, or with {@link Block#NONE} that it sleeps. */
    record OfProcess(String name, long block) implements Condition {
        @Override
        public String expected() {
            return name + (block == Block.NONE ? " sleeps" : " holds " + Block.name(block));
        }

        @Override
        public String actual(Situation now) {
            return now.asleep(name)
                    .map(sleeper -> block == Block.NONE ? expected() : name + " sleeps " + reason(sleeper))
                    .or(() -> now.heldBlock(name).map(held -> new OfProcess(name, held).expected()))
                    .orElseGet(() -> name + " " + now.idleState().apply(name));
        }
    }

    /** A block's text: on disk, or else as a bread would return it. */
    record Contents(boolean onDisk, long block, String text) implements Condition {
        @Override
        public String expected() {
            return (onDisk ? "disk " : "block ") + Block.name(block) + " is "
                    + (text.isEmpty() ? "empty" : '"' + text + '"');
        }

        @Override
        public String actual(Situation now) {
            return new Contents(
                            onDisk,
                            block,
                            onDisk ? now.history().onDisk(block) : now.history().latest(block))
                    .expected();
        }
    }

    record Count(Counter counter, long value) implements Condition {
        @Override
        public String expected() {
            return "count " + counter.key + " " + value;
        }

        @Override
        public String actual(Situation now) {
            return new Count(counter, now.pool().count(counter)).expected();
        }
    }

    static String reason(ProcessState sleeper) {
        return switch (requireNonNull(sleeper.waitsFor())) {
            case BUFFER -> "until the buffer of block " + Block.name(sleeper.block()) + " is free";
            case ANY -> "until any buffer is free";
            case IO -> "until the disk is done";
        };
    }

    static String list(List<Long> blocks) {
        return blocks.isEmpty() ? "(none)" : blocks.stream().map(Block::name).collect(Collectors.joining(" "));
    }
}
