package dev.bufcache.tools.trace.format;

import org.jspecify.annotations.Nullable;

/** Notices values that do not fit the units which a header or a layout implies. */
final class Units {
    /** Fewer rows than this can look like anything. */
    private static final int ENOUGH = 4;

    private Units() {}

    /** Says what is doubtful and how to settle it, or returns null. */
    static @Nullable String doubt(Table table, Columns columns) {
        if (columns.length() == Columns.NONE || !table.column(columns.address()).isNumeric()) {
            return null;
        }
        Column addresses = table.column(columns.address());
        Column lengths = table.column(columns.length());
        Role address = columns.role(columns.address());
        if (lengths.quantile(1) == 0) {
            return null;
        }
        double wholeSectors = lengths.shareOfMultiples(Requests.SECTOR);
        boolean many = lengths.count() >= ENOUGH;
        if (columns.role(columns.length()) != Role.SIZE) {
            return many && wholeSectors == 1
                    ? choice(
                            "The lengths are all multiples of 512, so they may be bytes",
                            columns.with(columns.length(), Role.SIZE),
                            columns)
                    : null;
        }
        Columns inSectors = columns.with(columns.address(), Role.SECTOR);
        if (address == Role.SECTOR && wholeSectors < 0.9 && lengths.share(size -> size < Requests.SECTOR) > 0) {
            return choice(
                    "Some sizes are less than a sector, so they may count sectors and not bytes",
                    columns.with(columns.length(), Role.SECTORS),
                    columns);
        } else if (address == Role.BLOCK && lengths.quantile(1) > 1 && lengths.quantile(1) < Requests.SECTOR) {
            return choice(
                    "The sizes are small, so they may count blocks and not bytes",
                    columns.with(columns.length(), Role.BLOCKS),
                    columns);
        } else if (address != Role.OFFSET
                || !many
                || addresses.radix() == 16
                || addresses.shareOfCells(cell -> cell.startsWith("0x")) > 0) {
            return null;
        } else if (lengths.shareOfMultiples(8) == 1
                && wholeSectors < 0.5
                && lengths.quantile(0.5) < Requests.SECTOR
                && lengths.quantile(1) > 8) {
            return choice(
                    "The sizes are small multiples of 8, so offsets and sizes may count sectors and not bytes",
                    inSectors.with(columns.length(), Role.SECTORS),
                    columns);
        } else if (wholeSectors == 1
                && addresses.shareOfMultiples(8) > 0.75
                && addresses.shareOfMultiples(Requests.SECTOR) < 0.25) {
            return choice(
                    "The sizes are whole sectors and the offsets are not, so the offsets may count sectors and not bytes",
                    inSectors,
                    columns);
        }
        return null;
    }

    private static String choice(String doubt, Columns ifSo, Columns ifNot) {
        return doubt + ".\nIf so, add: " + ifSo.option() + "\nIf not, add: " + ifNot.option();
    }
}
