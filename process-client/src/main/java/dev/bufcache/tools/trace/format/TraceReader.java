package dev.bufcache.tools.trace.format;

import dev.bufcache.common.Failure;
import dev.bufcache.tools.kit.Lines;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** Streams a trace in any format, plain or compressed, to whoever takes its blocks. */
public final class TraceReader {
    private static final int LONGEST_LINE = 1 << 20;
    private static final int SAMPLE = 20;
    private static final int XZ_MEMORY_KIB = 256 << 10;

    /** A row that starts with one of these is no comment. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("\"?#(N/A|NAME\\?|[A-Z]+(/0)?!|#+\"?[,;\t])");

    private record Row(long number, String text) {}

    private final Lines lines;
    private final Hints hints;
    private final Consumer<String> notes;

    /** The comment just above the first row, which may be a table's header. */
    private @Nullable Row comment;

    private TraceReader(Lines lines, Hints hints, Consumer<String> notes) {
        this.lines = lines;
        this.hints = hints;
        this.notes = notes;
    }

    /** {@code notes} hears what was recognised, and what was passed over. */
    public static void read(InputStream in, String name, Hints hints, Accesses accesses, Consumer<String> notes) {
        try {
            new TraceReader(new Lines(decompress(in, name), name, LONGEST_LINE), hints, notes)
                    .read(new Requests(hints, accesses));
        } catch (EOFException e) {
            throw Failure.usage(name + " is cut short: its compressed data ends too soon. Copy or download it again.");
        } catch (IOException e) {
            throw Failure.usage("Cannot read " + name + ": " + Failure.reason(e)
                    + ". Name a trace that is whole, and that you may read.");
        }
    }

    private static InputStream decompress(InputStream raw, String name) throws IOException {
        InputStream in = new BufferedInputStream(raw, 1 << 16) {
            /** Java's gzip reader stops between the parts of a joined file if this is 0, as it may be for a pipe. */
            @Override
            public synchronized int available() throws IOException {
                mark(1);
                int next = read();
                reset();
                return next < 0 ? 0 : 1;
            }
        };
        in.mark(4);
        String magic = HexFormat.of().formatHex(in.readNBytes(4));
        in.reset();
        if (magic.startsWith("1f8b")) {
            return new GZIPInputStream(in, 1 << 16);
        } else if (magic.equals("fd377a58")) {
            return new XZInputStream(in, XZ_MEMORY_KIB);
        } else if (magic.equals("28b52ffd") || magic.startsWith("425a68") || magic.equals("504b0304")) {
            throw Failure.usage(
                    name
                            + " is a zstd, bzip2 or zip file (a workbook is one), and only gzip and xz are read. Unpack it, or save it as CSV.");
        }
        return in;
    }

    private void read(Requests requests) throws IOException {
        List<Row> sample = sample();
        if (!sample.isEmpty()) {
            Parser parser = parser(sample, requests);
            notes.accept(
                    lines.name() + " is " + parser.description() + ". Blocks are " + hints.blockSize() + " bytes.");
            for (Row row : sample) {
                parse(parser, row.text(), row.number());
            }
            for (String text = next(); text != null; text = next()) {
                parse(parser, text, lines.number());
            }
        }
        if (!requests.passedOver().isEmpty()) {
            notes.accept("Passed over, since they touch no block: " + requests.passedOver() + ".");
        }
        if (requests.count() == 0) {
            throw Failure.usage(lines.name()
                    + " has no requests. The simplest trace is a list of block numbers, such as: 7 0 1 2 0 3");
        }
    }

    private List<Row> sample() throws IOException {
        List<Row> sample = new ArrayList<>();
        while (sample.size() < SAMPLE) {
            String text = next();
            if (text == null) {
                break;
            } else if (sample.isEmpty()
                    && comment != null
                    && hints.format() != Format.LIST
                    && headsTable(comment.text(), text)) {
                sample.add(comment);
            }
            sample.add(new Row(lines.number(), text));
        }
        return sample;
    }

    /** Read as a mere comment, {@code # lba,size} would turn a table's sizes into block numbers. */
    private static boolean headsTable(String comment, String row) {
        List<String> cells = Fields.guess(comment);
        boolean prose = comment.matches("[^,;\t]*") && !cells.stream().allMatch(CsvParser::isColumn);
        return !prose
                && CsvParser.isHeader(comment)
                && !CsvParser.isHeader(row)
                && cells.size() == Fields.guess(row).size()
                && cells.size() > 1;
    }

    private Parser parser(List<Row> sample, Requests requests) {
        List<String> texts = sample.stream().map(Row::text).toList();
        try {
            return (hints.format() == null ? Format.recognise(texts) : hints.format()).parser(texts, requests, hints);
        } catch (Failure e) {
            throw at(sample.get(0).number(), e);
        }
    }

    private void parse(Parser parser, String text, long number) {
        try {
            parser.parse(text);
        } catch (Failure e) {
            throw e.kind() == Failure.Kind.USAGE ? at(number, e) : e;
        }
    }

    private Failure at(long number, Failure e) {
        return Failure.usage(lines.name() + ":" + number + ": " + e.getMessage());
    }

    /** The next line that is neither blank, nor a comment, nor a spreadsheet's empty row or separator hint. */
    private @Nullable String next() throws IOException {
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (!line.isEmpty() && line.charAt(0) >= '0' && line.charAt(0) <= '9') {
                return line;
            }
            String text = Lines.strip(line);
            if (SPREADSHEET_ERROR.matcher(text).lookingAt()) {
                return line;
            } else if (text.startsWith("#") || text.startsWith("\"#") || text.startsWith("//")) {
                comment = new Row(lines.number(), text.replaceFirst("^[#/]+\\s*", ""));
            } else if (!text.matches("[\\s,;\"*\u001a]*|(?i)\"?sep=.?\"?")) {
                return line;
            }
        }
        return null;
    }
}
