package dev.bufcache.tools.traces.format;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Splits a table's rows into cells. */
final class Fields {
    /** A line with more cells than this is not studied as a row of a table. */
    static final int MOST_CELLS = 100;

    private static final String SEPARATORS = "\t;,|";
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private final char separator;

    /** The separator is the commonest in this row, outside quotes, or else white space. */
    Fields(String row) {
        String bare = row.replaceAll("\"[^\"]*\"", "");
        char best = ' ';
        long most = 0;
        for (int i = 0; i < SEPARATORS.length(); i++) {
            char candidate = SEPARATORS.charAt(i);
            long count = bare.chars().filter(c -> c == candidate).count();
            if (count > most) {
                best = candidate;
                most = count;
            }
        }
        separator = best;
    }

    /** For the separator that most of the first lines have. */
    static Fields commonest(List<String> lines) {
        return new Fields(String.valueOf(Column.commonest(
                lines.stream().limit(20).map(line -> new Fields(line).separator).toList())));
    }

    /** Empty cells at the end, which spreadsheets add, are dropped. So is the bar that starts a Markdown row. */
    List<String> split(String line) {
        String row =
                separator == '|' && line.stripLeading().startsWith("|") ? line.substring(line.indexOf('|') + 1) : line;
        List<String> cells = new ArrayList<>();
        if (row.indexOf('"') >= 0) {
            cells.addAll(quoted(row));
        } else if (separator == ' ') {
            cells.addAll(List.of(SPACES.split(Text.strip(row))));
        } else {
            for (int start = 0, end; start <= row.length(); start = end + 1) {
                end = row.indexOf(separator, start);
                end = end < 0 ? row.length() : end;
                cells.add(row.substring(start, end));
            }
        }
        cells.replaceAll(Text::strip);
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** Splits a row by its own separator. */
    static List<String> guess(String row) {
        return new Fields(row).splitIfPossible(row);
    }

    /** For recognising a format: a row that cannot be split has no cells. */
    List<String> splitIfPossible(String row) {
        try {
            return split(row);
        } catch (Failure e) {
            return List.of();
        }
    }

    private List<String> quoted(String row) {
        Failure broken = Failure.usage(
                "A quotation mark is out of place, or a cell runs on to the next line. Keep each request on one line.");
        if (row.chars().filter(c -> c == '"').count() % 2 != 0) {
            throw broken;
        }
        try {
            return CsvReader.builder()
                    .fieldSeparator(separator)
                    .trimWhitespacesAroundQuotes(separator != ' ' && separator != '\t')
                    .ofSingleCsvRecord(row)
                    .getFields();
        } catch (CsvParseException e) {
            throw broken;
        }
    }
}
