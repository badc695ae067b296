package dev.bufcache.tools.trace.format;

import dev.bufcache.common.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a refusal adds about a table that is not known: how it was understood, and options to copy. */
final class TableAdvice {
    private static final int MOST_SHOWN = 12;

    private TableAdvice() {}

    static String cells(List<String> cells) {
        return cells.stream().limit(MOST_SHOWN).map(Text::quote).collect(Collectors.joining(" | "))
                + (cells.size() > MOST_SHOWN ? " | ..." : "");
    }

    static String forTable(Table table) {
        if (table.width() == 0) {
            return "\nName its format with --format, or its columns with --columns.";
        }
        List<String> first = table.rows().get(0);
        String advice = "\nThe first row was understood as " + Text.count(first.size(), "cell") + ": " + cells(first);
        String likely = Layout.ALL.stream()
                .filter(layout -> isLikely(layout, table))
                .map(layout ->
                        layout.format().option() + " (" + layout.columns().option() + ")")
                .collect(Collectors.joining(", or "));
        if (!likely.isEmpty()) {
            advice += "\nKnown formats of this shape: " + likely;
        }
        Columns guess = guess(table);
        return advice + "\nIf column " + (guess.address() + 1) + " is "
                + guess.role(guess.address()).meaning
                + ", check this and add it: " + guess.option()
                + "\nThe roles are block, sector or offset for the address; blocks, sectors or size for the length; op; volume; and - to ignore.";
    }

    private static boolean isLikely(Layout layout, Table table) {
        Columns columns = layout.columns();
        return columns.count() == table.width()
                && (layout.format() != Format.ADDRESSES || layout.matchesRows(table))
                && table.column(columns.address()).isNumeric()
                && (columns.length() == Columns.NONE
                        || table.column(columns.length()).isNumeric())
                && (columns.operation() == Columns.NONE
                        || table.column(columns.operation())
                                        .shareOfCells(cell -> layout.writesOperationsAsDigits()
                                                ? cell.matches("[01]")
                                                : Operation.of(cell) != Operation.UNKNOWN && !Values.isDecimal(cell))
                                > 0.5);
    }

    /** The address is the column that varies most, other than a clock. A length usually comes next. */
    private static Columns guess(Table table) {
        List<Column> columns = table.columns();
        List<Role> roles = new ArrayList<>(Collections.nCopies(columns.size(), Role.IGNORED));
        Column clock = columns.stream()
                .filter(column -> column.isNumeric() && column.distinct() > 1 && column.falls() == 0)
                .findFirst()
                .orElse(null);
        Column best = Collections.max(
                columns,
                Comparator.comparing((Column column) -> !column.isOperation()
                                && column.shareOfCells(cell -> cell.contains(".") || cell.endsWith(":")) == 0)
                        .thenComparing(column -> column.distinct() > 2)
                        .thenComparing(column -> column != clock)
                        .thenComparingLong(Column::distinct));
        int address = columns.indexOf(best);
        Column next = table.column(address + 1);
        Role length = next.shareOfMultiples(Requests.SECTOR) == 1
                ? Role.SIZE
                : next.shareOfMultiples(8) == 1 && next.quantile(1) <= 4096 ? Role.SECTORS : Role.IGNORED;
        roles.set(
                address,
                best.isHex() || best.shareOfMultiples(Requests.SECTOR) == 1
                        ? Role.OFFSET
                        : length != Role.IGNORED && best.isNumeric() ? Role.SECTOR : Role.BLOCK);
        if (address + 1 < roles.size()) {
            roles.set(address + 1, length);
        }
        IntStream.range(0, roles.size())
                .filter(i -> i != address && columns.get(i).isOperation())
                .findFirst()
                .ifPresent(i -> roles.set(i, Role.OP));
        return new Columns(roles);
    }
}
