package dev.bufcache.tools.scenario;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.BufferState;
import dev.bufcache.common.event.ProcessState;
import dev.bufcache.common.event.Report;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One moment of a run, whether on real processes or in {@code explore}.
 *
 * @param idleState what a process is doing, given its name, if it neither holds nor sleeps
 */
public record Situation(
        Report.Snapshot pool, BlockHistory history, ScenarioNames names, UnaryOperator<String> idleState) {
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

    public Optional<Long> heldBlock(String name) {
        return pool.buffers().stream()
                .filter(buffer ->
                        buffer.holder() != 0 && names.label(buffer.holder()).equals(name))
                .map(BufferState::block)
                .findFirst();
    }

    private Stream<Long> blocks(int[] indexes) {
        return IntStream.of(indexes)
                .mapToObj(index -> pool.buffers().get(index).block())
                .filter(block -> block != Block.NONE);
    }
}
