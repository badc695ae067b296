package dev.bufcache.tools.trace.format;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.bufcache.common.Failure;
import dev.bufcache.common.Text;
import dev.bufcache.tools.kit.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits a table's rows, and reads the values in them. */
final class Fields {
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

    /** Empty cells at the end, which spreadsheets add, are dropped. */
    List<String> split(String row) {
        List<String> cells = new ArrayList<>();
        if (row.indexOf('"') >= 0) {
            cells.addAll(quoted(row));
        } else if (separator == ' ') {
            cells.addAll(List.of(SPACES.split(row.strip())));
        } else {
            for (int start = 0, end; start <= row.length(); start = end + 1) {
                end = row.indexOf(separator, start);
                end = end < 0 ? row.length() : end;
                cells.add(row.substring(start, end));
            }
        }
        cells.replaceAll(Lines::strip);
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** For recognising a format: a row that cannot be split has no cells. */
    static List<String> guess(String row) {
        try {
            return new Fields(row).split(row);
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

    /** A whole number of up to 64 bits, unsigned, in decimal or after {@code 0x} in hexadecimal. */
    static long number(String text, String what) {
        boolean hex = text.startsWith("0x") || text.startsWith("0X");
        int point = text.indexOf('.');
        // A spreadsheet may add ".0" or ".00". Three zeros could be a thousands separator's.
        boolean zeroDecimals =
                point > 0 && text.lastIndexOf('.') == point && (text.endsWith(".0") || text.endsWith(".00"));
        String digits = text.substring(hex ? 2 : 0, zeroDecimals ? point : text.length());
        try {
            return Long.parseUnsignedLong(digits, hex ? 16 : 10);
        } catch (NumberFormatException e) {
            throw Failure.usage("The " + what + " " + Text.quote(text) + " " + fault(text));
        }
    }

    private static String fault(String text) {
        if (text.isEmpty()) {
            return "is empty. Fill it in, or delete the line.";
        } else if (text.matches("[0-9]+")) {
            return "is over the limit of 64 bits.";
        } else if (text.matches("[0-9.,]+[eE]\\+?[0-9]+")) {
            return "has been rounded, as spreadsheets round long numbers. Export the column as whole numbers.";
        }
        return "is not a whole number from 0 up. Write it in plain digits.";
    }

    /** A volume's name, without the differences that a spreadsheet or a typist makes. */
    static String name(String text) {
        boolean padded = text.length() > 1
                && (text.charAt(0) == '0' || text.indexOf('.') > 0)
                && text.matches("[0-9]{1,18}(\\.00?)?");
        return padded ? Long.toString(number(text, "device")) : text;
    }

    /** Whether the word means a write, or null if it is neither R nor W, nor read nor write. */
    static @Nullable Boolean isWrite(String word) {
        if (word.equalsIgnoreCase("r") || word.equalsIgnoreCase("read")) {
            return false;
        }
        return (word.equalsIgnoreCase("w") || word.equalsIgnoreCase("write")) ? Boolean.TRUE : null;
    }

    static boolean requireOperation(String word) {
        Boolean write = isWrite(word);
        if (write == null) {
            throw Failure.usage("The operation " + Text.quote(word) + " is neither a read nor a write. Write R or W.");
        }
        return write;
    }
}
