package dev.bufcache.tools.trace;

import dev.bufcache.common.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A trace's misses against pool size.
 *
 * @param lru by pool size, from 0 up to one buffer for each distinct block
 * @param names those of the blocks, if they are not numbers
 */
@SuppressWarnings("ArrayRecordComponent")
record Curve(long requests, long[] lru, List<String> names, List<Point> points) {
    private static final int MOST_NAMES = 10;

    /** {@code optimalMisses} is null if it was not asked for. */
    record Point(int buffers, long lruMisses, @Nullable Long optimalMisses) {}

    int distinctBlocks() {
        return lru.length - 1;
    }

    /** The header, then a row for each point. */
    List<List<String>> table() {
        boolean optimal = points.get(0).optimalMisses() != null;
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("buffers", "LRU misses", "miss ratio", "optimal misses", "miss ratio")
                .subList(0, optimal ? 5 : 3));
        for (Point point : points) {
            List<String> row = new ArrayList<>(List.of(Integer.toString(point.buffers())));
            for (Long misses : Arrays.asList(point.lruMisses(), point.optimalMisses())) {
                if (misses != null) {
                    row.addAll(List.of(
                            misses.toString(), String.format(Locale.ROOT, "%.2f%%", 100.0 * misses / requests)));
                }
            }
            rows.add(row);
        }
        return rows;
    }

    String summary() {
        return Text.count(requests, "request") + " for " + Text.count(distinctBlocks(), "distinct block")
                + (names.isEmpty()
                        ? ""
                        : names.stream()
                                .limit(MOST_NAMES)
                                .map(Text::printable)
                                .collect(Collectors.joining(", ", ": ", names.size() > MOST_NAMES ? ", ..." : "")));
    }
}
