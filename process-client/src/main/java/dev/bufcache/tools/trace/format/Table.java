package dev.bufcache.tools.trace.format;

import java.util.List;
import java.util.stream.IntStream;

/** The first rows of a trace, split into cells, for working out what the columns hold. */
final class Table {
    private final Fields fields;
    private final List<List<String>> rows;
    private final List<Column> columns;

    Table(List<String> lines) {
        this(lines, Fields.commonest(lines));
    }

    Table(List<String> lines, Fields fields) {
        this.fields = fields;
        rows = lines.stream().map(fields::splitIfPossible).toList();
        int width = rows.isEmpty()
                ? 0
                : Column.commonest(rows.stream().map(List::size).toList());
        // A longer line is no row of a table, and would only be slow to study.
        columns = IntStream.range(0, width > Fields.MOST_CELLS ? 0 : width)
                .mapToObj(this::gather)
                .toList();
    }

    Fields fields() {
        return fields;
    }

    List<List<String>> rows() {
        return rows;
    }

    /** The number of cells that most rows have. */
    int width() {
        return columns.size();
    }

    List<Column> columns() {
        return columns;
    }

    Column column(int index) {
        return index < columns.size() ? columns.get(index) : gather(index);
    }

    private Column gather(int index) {
        return new Column(rows.stream()
                .map(cells -> index < cells.size() ? cells.get(index) : "")
                .toList());
    }
}
