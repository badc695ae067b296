package dev.bufcache.commands.narration;

import dev.bufcache.common.event.Counter;
import dev.bufcache.common.narration.GetblkCases;
import dev.bufcache.common.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;

/** The counters as a table. */
public final class CounterTable {
    private CounterTable() {}

    public static List<String> of(ToLongFunction<Counter> counts) {
        long hits = counts.applyAsLong(Counter.HITS);
        long granted = hits + counts.applyAsLong(Counter.MISSES);
        List<String> lines = new ArrayList<>();
        lines.add(row(counts.applyAsLong(Counter.REQUESTS), "request", ""));
        lines.add(row(
                hits,
                "hit",
                granted == 0 ? "" : String.format(Locale.ROOT, " (hit ratio %.1f%%)", 100.0 * hits / granted)));
        lines.add(row(granted - hits, "miss", ""));
        for (int number : GetblkCases.inOrder()) {
            lines.add(row(
                    counts.applyAsLong(GetblkCases.counter(number)),
                    GetblkCases.name(number) + ": " + GetblkCases.summary(number)));
        }
        lines.add(row(
                counts.applyAsLong(Counter.DISK_READS),
                "disk read",
                ", with " + Text.count(counts.applyAsLong(Counter.READ_AHEADS), "read-ahead") + " ("
                        + counts.applyAsLong(Counter.READ_AHEADS_USED) + " used)"));
        lines.add(row(
                counts.applyAsLong(Counter.DISK_WRITES),
                "disk write",
                ", and " + Text.count(counts.applyAsLong(Counter.DELAYED_WRITES), "release") + " as a delayed write"));
        lines.add(row(
                counts.applyAsLong(Counter.SLEEPS),
                "sleep",
                ", " + Text.count(counts.applyAsLong(Counter.WAKEUPS), "wake-up") + " ("
                        + counts.applyAsLong(Counter.LOST_RACES) + " lost the race)"));
        if (counts.applyAsLong(Counter.TAKEN_BACK) > 0) {
            lines.add(row(counts.applyAsLong(Counter.TAKEN_BACK), "buffer", " taken back"));
        }
        if (counts.applyAsLong(Counter.IO_ERRORS) > 0) {
            lines.add(row(counts.applyAsLong(Counter.IO_ERRORS), "failed transfer", ""));
        }
        return lines;
    }

    private static String row(long count, String noun, String rest) {
        return row(count, Text.noun(count, noun) + rest);
    }

    public static String row(long count, String what) {
        return String.format(Locale.ROOT, "%10d  %s", count, what);
    }
}
