package dev.bufcache.tools.traces.format;

import dev.bufcache.common.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lines that are no requests at all. Naming what they are helps more than saying which cell is wrong. */
final class StrayLines {
    static final String TOTALS = "This is a row of totals, not a request. Delete it, or put # before it.";

    private static final Set<String> TOTAL_WORDS =
            Set.of("total", "totals", "grand total", "subtotal", "sum", "average", "avg", "mean", "count");
    private static final Pattern UNIT = Pattern.compile(
            "(?i)[(\\[]?(in )?([mnu\u00b5\u03bc]?s|secs?|(milli|micro|nano)?seconds?|[kmg]?i?b|bytes?|sectors?|blocks?|pages?|units?:?|hex|r/w|-|)[)\\]]?");

    private StrayLines() {}

    /** Returns null if the line is of no such kind. */
    static @Nullable String of(String line) {
        String text = Text.strip(line);
        if (isBinary(line)) {
            return "This is a binary file, not text. The only binary format that is read is libCacheSim's oracleGeneral"
                    + " (--format oracle). Convert any other with its own tool, such as blkparse for blktrace's files.";
        } else if (isFence(text)) {
            return "This line is a Markdown code fence. Delete it, and the one at the other end of the trace.";
        } else if (text.matches("(?is)<(!doctype|html|\\?xml).*")) {
            return "This is a web page or XML, not a trace. Download the raw file.";
        } else if (text.matches("(?s)\\[?\\s*\\{\\s*\".*")) {
            return "This is JSON, which is not read. Convert it to CSV, or to a list of blocks.";
        } else if (text.startsWith("version https://git-lfs")) {
            return "This file only points to the trace, which Git LFS holds. Fetch it with: git lfs pull";
        } else if (text.contains("block_rq_") || text.contains("block_bio_")) {
            return "This is output of ftrace or perf, which is not read. Record with blktrace, and give the output of blkparse.";
        } else if (text.matches("(?s).{0,40}\\w\\(.*\\) += -?\\w+.*")) {
            return "This is output of strace, which is not read. Make a list of the offsets, and give --page-size.";
        } else if (text.startsWith("{\\rtf")) {
            return "This is a rich-text file. Save it as plain text.";
        } else if (Fields.guess(line).stream()
                .filter(cell -> !cell.isEmpty())
                .limit(1)
                .anyMatch(StrayLines::isTotal)) {
            return TOTALS;
        }
        return isUnitsRow(line)
                ? "This is a row of units, not a request. Delete it, or put # before it. If the units are not the usual ones, give --columns."
                : null;
    }

    static boolean isFence(String line) {
        return line.strip().startsWith("```") || line.strip().startsWith("~~~");
    }

    static boolean isBinary(String line) {
        return line.chars().anyMatch(c -> c < ' ' && "\t\f\u000b\u001a\u001b".indexOf(c) < 0);
    }

    static boolean isTotal(String cell) {
        return !cell.isEmpty()
                && cell.charAt(0) > '9'
                && TOTAL_WORDS.contains(cell.toLowerCase(Locale.ROOT).replace(":", ""));
    }

    static boolean isUnitsRow(String line) {
        List<String> cells = Fields.guess(line);
        return String.join("", cells).length() > 1
                && cells.stream().allMatch(cell -> UNIT.matcher(cell).matches());
    }
}
