package dev.bufcache.common.narration;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.BufferState;
import dev.bufcache.common.event.Deadlock;
import dev.bufcache.common.event.PoolCopy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The pool in two rows, for a narration that must not scroll away. A star marks a delayed write. */
final class CompactDrawing {
    private static final int LABEL_WIDTH = 8;

    private CompactDrawing() {}

    /** The rows, each with its lines. */
    static List<List<String>> of(PoolCopy pool, ProcessNames names) {
        List<List<String>> rows = new ArrayList<>();
        if (pool.buffers().size() <= Drawing.MOST_BUFFERS) {
            rows.add(row("queues", queues(pool)));
            rows.add(row(
                    "free",
                    Stream.concat(freeList(pool).stream(), busy(pool, names).stream())
                            .toList()));
        } else {
            Drawing.summaryOf(pool, names).forEach(line -> rows.add(List.of(line)));
        }
        Deadlock deadlock = pool.deadlock();
        if (deadlock != null) {
            rows.add(row("deadlock", List.of(deadlock.sentence(names::withPid).split(" "))));
        }
        return rows;
    }

    /** Those that are not empty. */
    private static List<String> queues(PoolCopy pool) {
        int queues = pool.setup().queues();
        List<String> words = new ArrayList<>();
        pool.buffers().stream()
                .filter(buffer -> buffer.block() != Block.NONE)
                .mapToInt(buffer -> Block.queue(buffer.block(), queues))
                .distinct()
                .sorted()
                .forEach(queue -> words.addAll(List.of(pool.hashQueue(queue)
                        .map(buffer -> Block.name(buffer.block()))
                        .collect(Collectors.joining(" ", queue + ":[", "]"))
                        .split(" "))));
        return words.isEmpty() ? List.of("empty") : words;
    }

    private static List<String> freeList(PoolCopy pool) {
        List<String> words = Drawing.freeList(pool, CompactDrawing::block, unused -> "(" + unused + " unused)");
        return words.isEmpty() ? List.of("empty") : words;
    }

    private static List<String> busy(PoolCopy pool, ProcessNames names) {
        List<String> words = new ArrayList<>(pool.busyBuffers() == 0 ? List.of() : List.of("  busy:"));
        for (BufferState buffer : pool.buffers()) {
            if (buffer.busy()) {
                String user = buffer.holder() != 0
                        ? names.label(buffer.holder(), buffer.holderName())
                        : buffer.valid() ? "writing" : "reading";
                words.add(block(buffer) + " (" + user + ")");
            }
        }
        return words;
    }

    private static String block(BufferState buffer) {
        return Block.name(buffer.block()) + (buffer.delayedWrite() ? "*" : "");
    }

    private static List<String> row(String label, List<String> words) {
        String lead = label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length()));
        return Terminal.wrap(lead, " ".repeat(lead.length()), words, Terminal.WIDTH - 6);
    }
}
