package dev.bufcache.handler.pool;

import dev.bufcache.common.event.Wait;
import dev.bufcache.common.lists.LinkedLists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * All that decides what the pool will do next, as numbers. {@code explore} knows a state again by them.
 *
 * <p>It does not matter which buffer a block is in, so buffers are numbered by their places in the hash queues.
 */
public final class PoolState {
    private final Kernel kernel;
    private final PoolLists lists;
    private final List<Buffer> inOrder = new ArrayList<>();

    /** By index, from 1. */
    private final int[] numbers;

    public PoolState(Kernel kernel) {
        this.kernel = kernel;
        lists = kernel.lists();
        numbers = new int[lists.buffers().size()];
        for (int index : lists.hashQueues().toArray()) {
            add(index);
        }
        for (int index = 0; index < numbers.length; index++) {
            add(index);
        }
    }

    public List<Buffer> buffers() {
        return inOrder;
    }

    public long number(int index) {
        return numbers[index];
    }

    /** A new field that affects behaviour belongs here too, or states that differ only in it count as one. */
    public void describe(List<Proc> processes, LongConsumer out) {
        for (Buffer buffer : inOrder) {
            out.accept(buffer.block);
            out.accept(bits(buffer.busy, buffer.valid, buffer.delayedWrite, buffer.io, buffer.old, buffer.readAhead));
            out.accept(bits(
                    buffer.wanted,
                    kernel.writes.delayed().contains(buffer.index),
                    lists.hashQueues().contains(buffer.index)));
            out.accept(buffer.holder == null ? -2 : buffer.holder.slot);
        }
        for (int index : lists.freeList().toArray()) {
            out.accept(number(index));
        }
        out.accept(LinkedLists.END);
        lists.sleepers().forEach(sleeper -> out.accept(sleeper.slot));
        out.accept(LinkedLists.END);
        for (Proc process : processes) {
            describe(process, out);
        }
        if (kernel.self.sync != null) {
            describe(kernel.self, out);
        }
    }

    private void describe(Proc process, LongConsumer out) {
        out.accept(bits(process.woken, process.writeDeferred, process.isAsleep(), process.waitsFor == Wait.IO));
        out.accept(number(process.held));
        out.accept(number(process.woken ? process.sleptOn : process.awaited));
        Sync sync = process.sync;
        out.accept(sync == null ? -1 : 2L * sync.writesLeft + bits(sync.error != null));
        if (sync != null) {
            inOrder.forEach(buffer -> out.accept(bits(buffer.io && buffer.writeNumber <= sync.lastWrite)));
        }
    }

    private void add(int index) {
        if (numbers[index] == 0) {
            inOrder.add(lists.buffers().get(index));
            numbers[index] = inOrder.size();
        }
    }

    private long number(@Nullable Buffer buffer) {
        return buffer == null ? 0 : number(buffer.index);
    }

    public static long bits(boolean... flags) {
        long bits = 0;
        for (boolean flag : flags) {
            bits = bits << 1 | (flag ? 1 : 0);
        }
        return bits;
    }
}
