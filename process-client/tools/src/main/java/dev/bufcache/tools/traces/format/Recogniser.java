package dev.bufcache.tools.traces.format;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the parser for a text trace, from what the user has said and from its first lines. It never guesses. */
final class Recogniser {
    private static final String ALL_ALIKE = "\nIf every number is a reference after all, add: --format list";

    private final List<String> lines;
    private final Table table;
    private final Hints hints;
    private final Requests requests;

    /** The lines are neither blank nor comments. */
    Recogniser(List<String> lines, Requests requests) {
        this.lines = lines;
        table = Table.of(lines);
        hints = requests.hints;
        this.requests = requests;
    }

    Parser parser() {
        Format format = hints.format();
        if (hints.columns() != null) {
            return table(Header.findAny(lines), hints.columns(), null);
        } else if (format == null) {
            return recognise();
        }
        return switch (format) {
            case LIST ->
                new ListParser(ListStyle.of(lines, hints.areAddresses() ? Format.ADDRESSES : format), true, requests);
            case ADDRESSES -> addresses();
            case CSV -> headed(Header.find(lines));
            case FIO -> new FioParser(requests);
            case LACKEY -> new LackeyParser(requests);
            case BLKPARSE -> new BlkparseParser(requests);
            default -> known(Layout.named(format), Header.findAny(lines));
        };
    }

    private Parser recognise() {
        String first = lines.get(0);
        if (FioParser.recognises(first)) {
            return new FioParser(requests);
        } else if (LackeyParser.recognises(lines)) {
            return new LackeyParser(requests);
        } else if (BlkparseParser.recognises(lines)) {
            return new BlkparseParser(requests);
        }
        Header header = Header.find(lines);
        if (header != null) {
            return headed(header);
        }
        String sign = TableSigns.find(table);
        boolean readsAsList = sign == null && lines.stream().allMatch(ListWords::areNumbers);
        Header unknown = Header.findAny(lines);
        if (unknown != null
                && unknown.names.size() == unknown.table.width()
                && ListWords.of(first).anyMatch(word -> word.length() > 1)) {
            return headed(null);
        }
        for (Layout layout : Layout.ALL) {
            if (layout.matches(table) && !readsAsList) {
                return known(layout, null);
            } else if (layout.matches(table) && isUnlikeTextbook(layout.columns())) {
                throw Failure.usage("This could be a request of " + layout.title()
                        + ", or a list of block numbers. Say which, with "
                        + layout.format().option() + " or --format list.");
            }
        }
        if (sign != null) {
            throw Failure.usage("This looks like a table with no header, and not a list of blocks: " + sign + "."
                    + table.advice() + ALL_ALIKE);
        }
        return list();
    }

    /** "7,1,0,2" has the shape of an ARC request, but nobody means it so. */
    private boolean isUnlikeTextbook(Columns columns) {
        return table.column(columns.address()).quantile(1) >= 10_000
                || (columns.operation() != Columns.NONE
                        && table.column(columns.length()).shareOfMultiples(8) == 1);
    }

    private Parser list() {
        String extra = ExtraNumbers.find(lines);
        if (extra != null) {
            throw Failure.usage(extra + ALL_ALIKE);
        }
        return new ListParser(ListStyle.of(lines, hints.areAddresses() ? Format.ADDRESSES : null), false, requests);
    }

    private Parser addresses() {
        Header header = Header.find(lines);
        if (header != null
                && header.address(name -> ColumnNames.addressRole(name) == Role.OFFSET)
                        .isPresent()) {
            return headed(header);
        }
        for (Layout layout : Layout.ALL) {
            if (layout.format() == Format.ADDRESSES && layout.matchesRows(table)) {
                return known(layout, null);
            }
        }
        String sign = TableSigns.find(table);
        if (sign != null) {
            throw Failure.usage("These lines hold more than addresses: " + sign
                    + ". Give --columns in place of --format." + table.advice());
        }
        return new ListParser(ListStyle.of(lines, Format.ADDRESSES), true, requests);
    }

    private Parser headed(@Nullable Header header) {
        if (header == null) {
            Header unknown = Header.findAny(lines);
            throw Failure.usage((unknown == null
                            ? "The table has no header."
                            : "The header (" + Text.printable(String.join(", ", unknown.names))
                                    + ") is missing a column that is known as the address, such as "
                                    + String.join(", ", ColumnNames.ADDRESSES.get(0)) + " or address.")
                    + (unknown == null ? table : unknown.table).advice());
        }
        Columns tencent = header.asTencent();
        if (tencent != null) {
            return table(header, tencent, Layout.named(Format.TENCENT));
        }
        requests.heeded.add("--column");
        return table(header, header.columns(hints.column()), null);
    }

    private Parser known(Layout layout, @Nullable Header header) {
        return table(header, layout.columns(), layout);
    }

    private Parser table(@Nullable Header header, Columns columns, @Nullable Layout layout) {
        return new TableParser(header == null ? table : header.table, header, columns, layout, requests);
    }
}
