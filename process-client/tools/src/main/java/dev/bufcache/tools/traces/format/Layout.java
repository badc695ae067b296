package dev.bufcache.tools.traces.format;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A well-known table with no header. To add one, add a line to {@link #ALL}.
 *
 * @param row what each row looks like, with commas between its cells
 * @param clock a column that rises through the file, or {@link Columns#NONE}
 */
record Layout(Format format, String title, Columns columns, Pattern row, int clock) {
    /** In a row's pattern, # is a whole number, @ a hexadecimal one, and * any cell. */
    static final List<Layout> ALL = List.of(
            of(
                    Format.MSR,
                    "an MSR Cambridge trace",
                    "-,volume,volume,op,offset,size,-",
                    "*,*,#,(r|w|read|write),#,#,*",
                    0),
            of(
                    Format.SPC,
                    "an SPC (UMass) trace",
                    "volume,sector,size,op,-",
                    "#,#,#,(r|w|read|write),(#|#?[.,][0-9]+(,*)*+)",
                    4),
            of(
                    Format.FIU,
                    "an FIU trace",
                    "-,-,-,sector,sectors,op,volume,volume,-",
                    "#,#,*,#,#,[rw],#,#,[0-9a-f]{16,}",
                    0),
            of(Format.ARC, "an ARC trace", "sector,sectors,-,-", "#,[1-9][0-9]{0,4},0,#", 3),
            of(Format.ALIBABA, "an Alibaba trace", "volume,op,offset,size,-", "#,[rw],#,#,[0-9]{16}", 4),
            of(Format.TENCENT, "a Tencent trace", "-,sector,sectors,op,volume", "1[0-9]{9},#,#,[01],#", 0),
            of(Format.ADDRESSES, "a trace of loads and stores", "op,offset,-", "[ls],0x@,#", Columns.NONE),
            of(
                    Format.ADDRESSES,
                    "a trace of loads and stores",
                    "op,offset",
                    "[ilsm],(0x@|[0-9a-f]{6,16})",
                    Columns.NONE),
            of(Format.ADDRESSES, "a trace from Pin's pinatrace", "-,op,offset", "0x@:,[rw],0x@", Columns.NONE));

    private static Layout of(Format format, String title, String columns, String row, int clock) {
        String pattern = row.replace(",*", ",[^,]*")
                .replaceFirst("^\\*", "[^,]*")
                .replace("#", "(?:[0-9]+(?:\\.00?)?)")
                .replace("@", "[0-9a-f]+");
        return new Layout(format, title, Columns.parse(columns), Pattern.compile("(?i)" + pattern), clock);
    }

    static Layout named(Format format) {
        return ALL.stream()
                .filter(layout -> layout.format == format)
                .findFirst()
                .orElseThrow();
    }

    /** The SPC format lets a trace add columns of its own. */
    boolean allowsMoreColumns() {
        return format == Format.SPC;
    }

    /** A few rows may be faulty. They are then refused by their line numbers, which says more than "no known format". */
    boolean matchesRows(Table table) {
        long matching = table.rows().stream()
                .filter(cells -> row.matcher(String.join(",", cells)).matches())
                .count();
        return matching > 0
                && 2 * matching >= table.rows().size()
                && (allowsMoreColumns() || table.width() == columns.count());
    }

    /** Whether the values fit too, since another layout may have cells of the same kinds. */
    boolean matches(Table table) {
        return matchesRows(table)
                && (clock == Columns.NONE || table.column(clock).mostlyRises())
                && IntStream.of(columns.all(Role.VOLUME))
                        .noneMatch(volume -> table.column(volume).looksLikeClock())
                && !(format == Format.ADDRESSES && table.column(2).mayBeProcesses())
                && Units.doubt(table, columns, false) == null;
    }
}
