package dev.bufcache.tools.trace.format;

import dev.bufcache.common.failure.Failure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the parser for a text trace, from what the user has said and from its first lines. It never guesses. */
final class Recogniser {
    private final List<String> lines;
    private final Hints hints;
    private final Requests requests;

    /** The lines are neither blank nor comments. */
    Recogniser(List<String> lines, Hints hints, Requests requests) {
        this.lines = lines;
        this.hints = hints;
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
            case LIST -> new ListParser(ListStyle.of(lines, format), true, requests);
            case ADDRESSES -> addresses();
            case CSV -> headed(Header.find(lines));
            case FIO -> new FioParser(requests);
            case LACKEY -> new LackeyParser(requests);
            case BLKPARSE -> new BlkparseParser(requests);
            default -> known(Layout.named(format).findFirst().orElseThrow(), Header.findAny(lines));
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
        Table table = new Table(lines);
        String sign = TableSigns.find(table);
        boolean readsAsList = sign == null && lines.stream().allMatch(ListWords::areNumbers);
        for (Layout layout : Layout.ALL) {
            if (layout.matches(table) && !readsAsList) {
                return known(layout, null);
            } else if (layout.matches(table) && isUnlikeTextbook(layout.columns(), table)) {
                throw Failure.usage("This could be a request of " + layout.title()
                        + ", or a list of block numbers. Say which, with "
                        + layout.format().option() + " or --format list.");
            }
        }
        Header unknown = Header.findAny(lines);
        if (unknown != null
                && unknown.names.size() == unknown.table.width()
                && ListWords.of(first).anyMatch(word -> word.length() > 1)) {
            return headed(null);
        } else if (sign != null) {
            throw Failure.usage("This looks like a table with no header, and not a list of blocks: " + sign + "."
                    + TableAdvice.forTable(table) + "\nIf every number is a block after all, add: --format list");
        }
        return list(table);
    }

    /** "7,1,0,2" has the shape of an ARC request, but nobody means it so. */
    private static boolean isUnlikeTextbook(Columns columns, Table table) {
        return table.column(columns.address()).quantile(1) >= 10_000
                || (columns.operation() != Columns.NONE
                        && table.column(columns.length()).shareOfMultiples(8) == 1);
    }

    /** If even the first line is no list, the file is of some other kind, and a message about one word would mislead. */
    private Parser list(Table table) {
        String numbering = Numbering.find(lines);
        if (numbering != null) {
            throw Failure.usage(numbering + "\nIf every number is a reference, add: --format list");
        }
        ListStyle style = ListStyle.of(lines, null);
        try {
            new ListParser(style, false, new Requests(hints, (volume, block, kind) -> {})).parse(lines.get(0));
        } catch (Failure e) {
            boolean isRow = table.width() > 1
                    && table.rows().get(0).size() == table.width()
                    && !ListWords.areNumbers(lines.get(0))
                    && !table.rows().get(0).get(0).endsWith(":");
            throw isRow && (lines.size() > 1 || table.width() < 10)
                    ? Failure.usage(e.getMessage() + "\nOr it may be a table." + TableAdvice.forTable(table))
                    : e;
        }
        return new ListParser(style, false, requests);
    }

    private Parser addresses() {
        Header header = Header.find(lines);
        if (header != null
                && header.names.stream()
                        .anyMatch(
                                name -> ColumnNames.isAddress(name) && ColumnNames.addressRole(name) == Role.OFFSET)) {
            return headed(header);
        }
        Table table = new Table(lines);
        Layout layout = Layout.named(Format.ADDRESSES)
                .filter(each -> each.matchesRows(table))
                .findFirst()
                .orElse(null);
        String sign = TableSigns.find(table);
        if (layout != null) {
            return known(layout, null);
        } else if (sign != null) {
            throw Failure.usage("These lines hold more than addresses: " + sign
                    + ". Give --columns in place of --format." + TableAdvice.forTable(table));
        }
        return new ListParser(ListStyle.of(lines, Format.ADDRESSES), true, requests);
    }

    private Parser headed(@Nullable Header header) {
        if (header == null) {
            Header unknown = Header.findAny(lines);
            throw Failure.usage((unknown == null
                            ? "The table has no header."
                            : "The header (" + TableAdvice.cells(unknown.names)
                                    + ") is missing a column that is known as the address, such as "
                                    + String.join(", ", ColumnNames.ADDRESSES.get(0)) + " or address.")
                    + TableAdvice.forTable(unknown == null ? new Table(lines) : unknown.table));
        }
        Columns tencent = header.asTencent();
        return tencent != null
                ? table(
                        header,
                        tencent,
                        Layout.named(Format.TENCENT).findFirst().orElseThrow())
                : table(header, header.columns(hints.column()), null);
    }

    private Parser known(Layout layout, @Nullable Header header) {
        return table(header, layout.columns(), layout);
    }

    private Parser table(@Nullable Header header, Columns columns, @Nullable Layout layout) {
        return new TableParser(header == null ? new Table(lines) : header.table, header, columns, layout, requests);
    }
}
