package dev.bufcache.tools.traces.policy;

import dev.bufcache.common.narration.Terminal;
import dev.bufcache.common.text.Text;
import dev.bufcache.tools.showing.output.Html;
import dev.bufcache.tools.showing.output.Passage;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jline.utils.AttributedString;

/** The textbook's table: a column for each reference, and a row for each buffer. A long one is cut into several. */
public final class PolicyTable implements Passage {
    /** At most so many characters, and so many columns, fit across a printed page. */
    private static final int PAGE_WIDTH = 122;

    private static final int PAGE_COLUMNS = 24;

    private final PolicyKind policy;
    private final List<Simulation.Step> steps;
    private final IntFunction<String> names;
    private final boolean hasWrites;
    private final List<String> labels = new ArrayList<>(List.of("reference"));

    /** {@code names} must be printable. */
    public PolicyTable(PolicyKind policy, List<Simulation.Step> steps, IntFunction<String> names) {
        this.policy = policy;
        this.steps = steps;
        this.names = names;
        for (int buffer = 0; buffer < steps.get(0).buffers().size(); buffer++) {
            labels.add("buffer " + buffer);
        }
        labels.addAll(List.of("miss", "evicted"));
        hasWrites = steps.stream().anyMatch(step -> !step.dirty().isEmpty() || step.writesBack());
        if (hasWrites) {
            labels.add("to disk");
        }
    }

    public long misses() {
        return steps.stream().filter(step -> !step.hit()).count();
    }

    public long writeBacks() {
        return steps.stream().filter(Simulation.Step::writesBack).count();
    }

    /** The table, and under it the totals and what a reader needs to know. */
    public List<Passage> withNotes() {
        List<Passage> passages = new ArrayList<>(List.of(this));
        passages.add(new Paragraph((Text.count(misses(), "miss") + " and " + Text.count(steps.size() - misses(), "hit")
                        + " in " + Text.count(steps.size(), "reference")
                        + String.format(
                                Locale.ROOT,
                                ". The hit ratio is %.1f%%. ",
                                100.0 * (steps.size() - misses()) / steps.size())
                        + policy.legend())
                .strip()));
        if (hasWrites) {
            passages.add(
                    new Paragraph(
                            Text.count(writeBacks(), "write-back")
                                    + ". A + marks a write, and a dirty block: one that was written since it was loaded. It goes to disk when it is evicted."));
        }
        if (steps.stream().anyMatch(Simulation.Step::tie)) {
            passages.add(new Paragraph("Where ? marks the evicted block, there is a tie: " + policy.tieRule()));
        }
        return passages;
    }

    private List<String> column(Simulation.Step step) {
        List<String> cells = new ArrayList<>(List.of(names.apply(step.block()) + (step.isWrite() ? "+" : "")));
        for (int buffer = 0; buffer < step.buffers().size(); buffer++) {
            int block = step.buffers().get(buffer);
            String mark = step.marks().get(buffer);
            cells.add((step.hand() == buffer ? ">" : "")
                    + (block == Simulation.NONE ? "." : names.apply(block))
                    + (step.dirty().contains(block) ? "+" : "")
                    + (mark.isEmpty() ? "" : "(" + mark + ")"));
        }
        cells.add(step.hit() ? "" : "*");
        cells.add(step.evicted() == Simulation.NONE ? "" : names.apply(step.evicted()) + (step.tie() ? "?" : ""));
        if (hasWrites) {
            cells.add(step.writesBack() ? names.apply(step.evicted()) : "");
        }
        return cells;
    }

    private static boolean isLoaded(Simulation.Step step, int row) {
        return !step.hit() && row == 1 + step.buffers().indexOf(step.block());
    }

    /** Some letters take two columns of a terminal. */
    private static int width(String text) {
        return new AttributedString(text).columnLength();
    }

    private int columnWidth() {
        return 2
                + steps.stream()
                        .flatMap(step -> column(step).stream())
                        .mapToInt(PolicyTable::width)
                        .max()
                        .orElse(0);
    }

    private int fitting(int width) {
        return Math.max(1, (width - labels.get(0).length()) / columnWidth());
    }

    /** The steps, in as few runs of about equal length as have at most {@code fit} each. */
    private List<List<Simulation.Step>> cut(int fit) {
        int tables = (steps.size() + fit - 1) / fit;
        int each = (steps.size() + tables - 1) / tables;
        return IntStream.iterate(0, from -> from < steps.size(), from -> from + each)
                .mapToObj(from -> steps.subList(from, Math.min(steps.size(), from + each)))
                .toList();
    }

    @Override
    public List<String> lines() {
        int width = columnWidth();
        List<String> lines = new ArrayList<>();
        for (List<Simulation.Step> part : cut(fitting(Terminal.WIDTH - 1))) {
            List<List<String>> columns = part.stream().map(this::column).toList();
            for (int row = 0; row < labels.size(); row++) {
                StringBuilder line = new StringBuilder(String.format("%-9s", labels.get(row)));
                for (int i = 0; i < part.size(); i++) {
                    String cell = columns.get(i).get(row);
                    line.append(" ".repeat(width - width(cell)))
                            .append(isLoaded(part.get(i), row) ? Terminal.Style.YELLOW.on(cell) : cell);
                }
                lines.add(line.toString().stripTrailing());
                if (row == 0) {
                    lines.add("-".repeat(labels.get(0).length() + width * part.size()));
                }
            }
            lines.add("");
        }
        return lines.subList(0, lines.size() - 1);
    }

    @Override
    public String html() {
        return html(true);
    }

    /** Without {@code filled}, it has only the references, and a student fills in the rest. */
    public String html(boolean filled) {
        StringBuilder html = new StringBuilder();
        for (List<Simulation.Step> part : cut(Math.min(PAGE_COLUMNS, fitting(PAGE_WIDTH)))) {
            List<List<String>> columns = part.stream().map(this::column).toList();
            html.append("<table>");
            for (int row = 0; row < (filled ? labels.size() : labels.indexOf("miss")); row++) {
                html.append("<tr><th scope='row'>").append(labels.get(row)).append("</th>");
                for (int i = 0; i < part.size(); i++) {
                    String cell =
                            row == 0 || filled ? Html.escape(columns.get(i).get(row)) : "";
                    html.append(
                            row == 0
                                    ? "<th scope='col'>" + cell + "</th>"
                                    : (filled && isLoaded(part.get(i), row) ? "<td class='loaded'>" : "<td>") + cell
                                            + "</td>");
                }
                html.append("</tr>");
            }
            html.append("</table>");
        }
        return html.toString();
    }
}
