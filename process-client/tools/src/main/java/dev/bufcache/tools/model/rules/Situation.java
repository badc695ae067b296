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
    public boolean holds(Condition condition) {
        return condition.expected().equals(actual(condition));
    }

    /** What is so, in the words that the condition uses. */
    public String actual(Condition condition) {
        if (condition instanceof Condition.OfProcess process) {
            return actual(process);
        } else if (condition instanceof Condition.HashQueue list) {
            return new Condition.HashQueue(list.queue(), hashQueue(list.queue())).expected();
        } else if (condition instanceof Condition.Contents contents) {
            String text = contents.onDisk() ? history.onDisk(contents.block()) : history.latest(contents.block());
            return new Condition.Contents(contents.onDisk(), contents.block(), text).expected();
        } else if (condition instanceof Condition.Count count) {
            return new Condition.Count(count.counter(), pool.count(count.counter())).expected();
        }
        return condition instanceof Condition.Free
                ? new Condition.Free(freeBlocks()).expected()
                : new Condition.Dirty(dirtyBlocks()).expected();
    }

    private String actual(Condition.OfProcess condition) {
        String name = condition.name();
        List<Long> held = heldBlocks(name);
        ProcessState sleeper = asleep(name).orElse(null);
        if (condition.block() == Block.NONE
                ? sleeper != null
                : held.contains(condition.block()) && !waitsForDisk(sleeper, condition.block(), held)) {
            return condition.expected();
        }
        return name
                + (sleeper != null
                        ? " sleeps " + reason(sleeper)
                        : held.isEmpty() ? " " + idleState.apply(name) : " holds " + Block.names(held));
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
