package dev.bufcache.tools.model.rules;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.BufferState;
import dev.bufcache.common.event.ProcessState;
import dev.bufcache.common.event.Report;
import dev.bufcache.common.event.Wait;
import dev.bufcache.tools.model.language.Condition;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One moment of a run, whether on real processes or in the simulator.
 *
 * @param idleState what a process is doing, given its name, if it neither holds nor sleeps
 */
public record Situation(
        Report.Snapshot pool, BlockHistory history, ScenarioNames names, UnaryOperator<String> idleState) {
    /** For a simulated run, whose processes all exist from the start, and are never paused. */
    public Situation(Report.Snapshot pool, BlockHistory history, ScenarioNames names) {
        this(pool, history, names, name -> "is awake and holds nothing");
    }

    public boolean holds(Condition condition) {
        if (condition instanceof Condition.Holds holds) {
            return isHolder(holds.process(), holds.block());
        } else if (condition instanceof Condition.Sleeps sleeps) {
            return asleep(sleeps.process()).isPresent();
        }
        return condition.equals(asItIs(condition));
    }

    /** What is so, in the words that the condition uses. */
    public String actual(Condition condition) {
        if (holds(condition)) {
            return condition.expected();
        } else if (condition instanceof Condition.Holds holds) {
            return describe(holds.process());
        } else if (condition instanceof Condition.Sleeps sleeps) {
            return describe(sleeps.process());
        }
        return asItIs(condition).expected();
    }

    /** The condition that is true now of the same list, block or counter. */
    private Condition asItIs(Condition condition) {
        if (condition instanceof Condition.HashQueue list) {
            return new Condition.HashQueue(list.queue(), hashQueue(list.queue()));
        } else if (condition instanceof Condition.Contents contents) {
            String text = contents.onDisk() ? history.onDisk(contents.block()) : history.latest(contents.block());
            return new Condition.Contents(contents.onDisk(), contents.block(), text);
        } else if (condition instanceof Condition.Count count) {
            return new Condition.Count(count.counter(), pool.count(count.counter()));
        }
        return condition instanceof Condition.Free
                ? new Condition.Free(freeBlocks())
                : new Condition.Dirty(dirtyBlocks());
    }

    private String describe(String name) {
        Optional<ProcessState> sleeper = asleep(name);
        if (sleeper.isPresent()) {
            return name + " sleeps " + reason(sleeper.get());
        }
        List<Long> held = heldBlocks(name);
        return name + (held.isEmpty() ? " " + idleState.apply(name) : " holds " + Block.names(held));
    }

    private boolean isHolder(String name, long block) {
        List<Long> held = heldBlocks(name);
        return held.contains(block) && !waitsForDisk(asleep(name).orElse(null), block, held);
    }

    /** A process does not count as the holder of a block until its call for that block has returned. */
    private boolean waitsForDisk(@Nullable ProcessState sleeper, long block, List<Long> held) {
        return sleeper != null
                && sleeper.waitsFor() == Wait.IO
                && sleeper.block() == block
                && (held.size() == 1
                        || pool.buffers().stream().anyMatch(buffer -> buffer.block() == block && buffer.io()));
    }

    ProcessState process(int slot) {
        for (ProcessState process : pool.processes()) {
            if (process.slot() == slot) {
                return process;
            }
        }
        throw new IllegalStateException("No process has slot " + slot + ".");
    }

    public static String reason(ProcessState sleeper) {
        return switch (requireNonNull(sleeper.waitsFor())) {
            case BUFFER -> "until the buffer of block " + Block.name(sleeper.block()) + " is free";
            case ANY -> "until any buffer is free";
            case IO -> "until the disk is done";
        };
    }

    /** Head first, without the unused buffers. */
    public List<Long> freeBlocks() {
        return blocks(pool.freeList()).toList();
    }

    public List<Long> dirtyBlocks() {
        return pool.buffers().stream()
                .filter(BufferState::delayedWrite)
                .map(BufferState::block)
                .sorted()
                .toList();
    }

    List<Long> hashQueue(int queue) {
        return blocks(pool.hashed())
                .filter(block -> Block.queue(block, pool.setup().queues()) == queue)
                .toList();
    }

    public Optional<ProcessState> asleep(String name) {
        return pool.processes().stream()
                .filter(process ->
                        process.waitsFor() != null && names.label(process.pid()).equals(name))
                .findFirst();
    }

    public List<Long> heldBlocks(String name) {
        return pool.buffers().stream()
                .filter(buffer ->
                        buffer.holder() != 0 && names.label(buffer.holder()).equals(name))
                .map(BufferState::block)
                .sorted()
                .toList();
    }

    private Stream<Long> blocks(int[] indexes) {
        return IntStream.of(indexes)
                .mapToObj(index -> pool.buffers().get(index).block())
                .filter(block -> block != Block.NONE);
    }
}
