package dev.bufcache.tools.trace.format;

import dev.bufcache.common.Failure;
import dev.bufcache.common.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table whose header names its columns. */
final class CsvParser implements Parser {
    private static final List<String> ADDRESS = List.of("block", "lbn", "lba", "sector", "offset");
    private static final List<String> SIZE = List.of("size", "length", "bytes", "iosize");
    private static final List<String> OPERATION = List.of("op", "opcode", "operation", "rw", "iotype", "type");

    /** Together, all of these that are present name the volume. */
    private static final List<String> VOLUME = List.of(
            "device",
            "deviceid",
            "dev",
            "disk",
            "disknumber",
            "volume",
            "volumeid",
            "lun",
            "asu",
            "host",
            "hostname",
            "file",
            "filename");

    /** Beside R, W, read and write: blktrace's letters, and SCSI's opcodes for 6, 10, 12 and 16 bytes. */
    private static final Set<String> READS = Set.of("rd", "rs", "ra", "rm", "8", "08", "28", "a8", "88");

    private static final Set<String> WRITES = Set.of("wr", "ws", "wm", "a", "0a", "2a", "aa", "8a", "2e", "ae", "8e");
    private static final Set<String> NO_DATA = Set.of("flush", "sync", "trim", "discard", "35", "91");

    /** A title may stand above the header. */
    private static final int MOST_TITLES = 5;

    private final Requests requests;
    private final Fields fields;
    private final List<String> header;
    private final List<String> names;
    private final int address;
    private final int size;
    private final int operation;
    private final int[] volume;
    private final int unit;
    private final boolean asReads;
    private int titlesLeft;

    CsvParser(List<String> sample, Requests requests, Hints hints) {
        this.requests = requests;
        asReads = hints.asReads();
        titlesLeft = headerIn(sample);
        if (titlesLeft < 0) {
            throw Failure.usage("The table has no header with a column called " + String.join(", ", ADDRESS)
                    + ". Add one, or give another --format.");
        }
        fields = new Fields(sample.get(titlesLeft));
        header = fields.split(sample.get(titlesLeft));
        names = header.stream().map(CsvParser::key).toList();
        address = addressColumn(hints.column());
        size = column(SIZE);
        operation = column(OPERATION);
        volume = IntStream.range(0, names.size())
                .filter(i -> VOLUME.contains(names.get(i)))
                .toArray();
        unit = switch (names.get(address)) {
            case "block" -> requests.blockSize();
            case "offset" -> 1;
            default -> Requests.SECTOR;
        };
    }

    /** Which line of the sample is the header, or -1. */
    static int headerIn(List<String> sample) {
        for (int i = 0; i < Math.min(sample.size(), MOST_TITLES + 1) && !ListParser.recognises(sample.get(i)); i++) {
            // A title that mentions a block is no header: the real one comes after it.
            boolean titleFollows = i + 1 < sample.size()
                    && isHeader(sample.get(i + 1))
                    && !sample.get(i + 1).equals(sample.get(i));
            if (isHeader(sample.get(i)) && !titleFollows) {
                return i;
            }
        }
        return -1;
    }

    static boolean isHeader(String line) {
        List<String> cells = Fields.guess(line);
        return cells.stream().map(CsvParser::key).anyMatch(ADDRESS::contains)
                && cells.stream().noneMatch(cell -> cell.matches("[0-9]+"));
    }

    static boolean isColumn(String name) {
        return Stream.of(ADDRESS, SIZE, OPERATION, VOLUME).anyMatch(known -> known.contains(key(name)));
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceFirst("\\(bytes?\\)$", "").replaceAll("[\\s_/#-]", "");
    }

    private int addressColumn(@Nullable String chosen) {
        List<String> present = ADDRESS.stream().filter(names::contains).toList();
        if (chosen != null && !present.contains(key(chosen))) {
            throw Failure.usage("The header has no address column " + Text.quote(chosen) + ". Give --column one of: "
                    + String.join(", ", present));
        } else if (chosen == null && present.size() > 1) {
            throw Failure.usage("The columns " + String.join(" and ", present)
                    + " could each be the address. Say which, as in --column " + present.get(0));
        }
        return column(chosen == null ? present : List.of(key(chosen)));
    }

    /** The first of these names that the header has, or -1. */
    private int column(List<String> choices) {
        for (String choice : choices) {
            if (names.indexOf(choice) != names.lastIndexOf(choice)) {
                throw Failure.usage("Two columns are called " + choice + ". Rename the one that is not meant.");
            } else if (names.contains(choice)) {
                return names.indexOf(choice);
            }
        }
        return -1;
    }

    @Override
    public String description() {
        List<String> parts = new ArrayList<>();
        List<String> ignored = new ArrayList<>();
        for (int i = 0; i < header.size(); i++) {
            if (i == address) {
                parts.add(header.get(i) + " in "
                        + (names.get(i).equals("block") ? "blocks" : unit == 1 ? "bytes" : "512-byte sectors"));
            } else if (i == size || i == operation || VOLUME.contains(names.get(i))) {
                parts.add(header.get(i)
                        + (i == size ? " in bytes" : i == operation ? " as the operation" : " as the volume"));
            } else if (!header.get(i).isEmpty()) {
                ignored.add(header.get(i));
            }
        }
        return "CSV or TSV with a header: " + String.join(", ", parts)
                + (ignored.isEmpty() ? "" : "; ignoring " + String.join(", ", ignored));
    }

    @Override
    public void parse(String line) {
        if (titlesLeft >= 0) {
            if (titlesLeft-- > 0) {
                requests.passOver("lines above the header");
            }
            return;
        }
        List<String> cells = fields.split(line);
        if (cells.equals(header)) {
            requests.passOver("repeats of the header");
            return;
        } else if (cells.size() > header.size()) {
            throw Failure.usage("The row has " + cells.size() + " cells, and the header has " + header.size()
                    + ". Put quotes round a cell that holds the separator.");
        }
        String op = operation < 0 ? "r" : cell(cells, operation).toLowerCase(Locale.ROOT);
        op = op.startsWith("0x") ? op.substring(2) : op;
        if (NO_DATA.contains(op)) {
            requests.passOver("flushes and trims");
            return;
        }
        String device = "";
        for (int column : volume) {
            device += Fields.name(cell(cells, column)) + "\n";
        }
        long bytes = size < 0 ? unit : Fields.number(cell(cells, size), header.get(size));
        // With no size, a request is for the one block that its address is in.
        requests.range(
                requests.volume(device),
                Fields.number(cell(cells, address), header.get(address)),
                unit,
                size < 0 ? Math.min(bytes, requests.blockSize()) : bytes,
                isWrite(op));
    }

    private String cell(List<String> cells, int column) {
        if (column >= cells.size() || cells.get(column).isEmpty()) {
            throw Failure.usage("The row has no " + header.get(column) + ". Fill it in, or delete the row.");
        }
        return cells.get(column);
    }

    private boolean isWrite(String op) {
        if (READS.contains(op) || WRITES.contains(op)) {
            return WRITES.contains(op);
        } else if (op.equals("0") || op.equals("1")) {
            if (!asReads) {
                throw Failure.usage(
                        "The operation " + op
                                + " means a read in some traces and a write in others. Change the column to R and W, or give --as-reads.");
            }
            return false;
        }
        return Fields.requireOperation(op);
    }
}
