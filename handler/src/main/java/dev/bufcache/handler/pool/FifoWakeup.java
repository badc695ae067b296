package dev.bufcache.handler.pool;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * {@code --wakeup fifo}, which is not in the textbook. A release wakes nobody to race. Instead {@link Kernel} asks again for
 * each sleeper that can now be served, longest waiter first, before it hears any newcomer.
 */
final class FifoWakeup {
    private final Sleepers sleepers;

    /** The wanted buffers that this step has released, with the blocks that they had. */
    private final Map<Buffer, Long> released = new LinkedHashMap<>();

    FifoWakeup(Sleepers sleepers) {
        this.sleepers = sleepers;
    }

    void noteRelease(Buffer buffer) {
        if (buffer.wanted) {
            released.putIfAbsent(buffer, buffer.block);
        }
    }

    boolean hasWork() {
        return !(sleepers.inOrder().isEmpty() && released.isEmpty());
    }

    /** The longest waiter whose reason for sleeping has gone, or null. */
    @Nullable
    Proc next(boolean anyFree) {
        List<Proc> firsts = new ArrayList<>();
        if (anyFree && !sleepers.waitingForAny().isEmpty()) {
            firsts.add(sleepers.waitingForAny().iterator().next());
        }
        released.entrySet().removeIf(entry -> entry.getKey().busy && entry.getKey().block == entry.getValue());
        for (Buffer awaited : released.keySet()) {
            sleepers.waitingFor(awaited).stream()
                    .filter(process -> !awaited.busy || awaited.block != process.block)
                    .findFirst()
                    .ifPresent(firsts::add);
        }
        if (firsts.isEmpty()) {
            released.clear();
            return null;
        }
        return Collections.min(firsts, Sleepers.LONGEST_FIRST);
    }
}
