package dev.bufcache.tools.trace;

import dev.bufcache.tools.output.Html;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A curve as a self-contained page: miss ratio against pool size, on a logarithmic axis. */
final class Plot {
    private static final int LEFT = 80;
    private static final int RIGHT = 850;
    private static final int TOP = 40;
    private static final int BOTTOM = 440;

    private final Curve curve;
    private final int widest;
    private final StringBuilder svg = new StringBuilder();

    private Plot(Curve curve) {
        this.curve = curve;
        widest = Math.max(
                Math.max(2, curve.distinctBlocks()),
                curve.points().stream().mapToInt(Curve.Point::buffers).max().orElse(0));
    }

    static String page(String name, Curve curve) {
        Plot plot = new Plot(curve);
        plot.axes();
        plot.lru();
        plot.optimum();
        StringBuilder table = new StringBuilder();
        for (List<String> row : curve.table()) {
            String cell = table.isEmpty() ? "th" : "td";
            table.append(row.stream()
                    .collect(Collectors.joining(
                            "</" + cell + "><" + cell + ">", "<tr><" + cell + ">", "</" + cell + "></tr>\n")));
        }
        return Html.fill(
                Html.resource(Plot.class, "plot.html"),
                Map.of(
                        "name",
                        Html.escape(name),
                        "summary",
                        curve.summary(),
                        "plot",
                        plot.svg.toString(),
                        "table",
                        table.toString()));
    }

    private void axes() {
        for (int percent = 0; percent <= 100; percent += 20) {
            long misses = Math.round(curve.requests() * percent / 100.0);
            double y = BOTTOM - (BOTTOM - TOP) * percent / 100.0;
            add(
                    "<path class='grid' d='M%d %.1fH%d'/><text class='end' x='%d' y='%.1f'>%d%%</text>",
                    LEFT, y, RIGHT, LEFT - 8, y + 5, percent);
            add("<text class='start' x='%d' y='%.1f'>%,d</text>", RIGHT + 8, y + 5, misses);
        }
        for (long decade = 1; decade <= widest; decade *= 10) {
            for (int step : widest <= 5000 ? new int[] {1, 2, 5} : new int[] {1}) {
                if (decade * step <= widest) {
                    add(
                            "<path class='grid' d='M%1$.1f %2$dV%3$d'/><text x='%1$.1f' y='%4$d'>%5$,d</text>",
                            x(decade * step), TOP, BOTTOM, BOTTOM + 22, decade * step);
                }
            }
        }
        add(
                "<text class='axis' x='%d' y='%d'>Pool size (buffers, logarithmic)</text>",
                (LEFT + RIGHT) / 2, BOTTOM + 52);
        add("<text class='axis' transform='translate(18 %d) rotate(-90)'>Miss ratio</text>", (TOP + BOTTOM) / 2);
        add("<text class='axis' transform='translate(965 %d) rotate(90)'>Misses</text>", (TOP + BOTTOM) / 2);
    }

    /** Every pool size counts, though those that share a pixel share a point. */
    private void lru() {
        StringBuilder path = new StringBuilder();
        double drawn = Double.NEGATIVE_INFINITY;
        for (int size = 1; size <= curve.distinctBlocks(); size++) {
            if (x(size) - drawn >= 0.5 || size == curve.distinctBlocks()) {
                drawn = x(size);
                path.append(String.format(Locale.ROOT, "%.1f,%.1f ", drawn, y(curve.lru()[size])));
            }
        }
        add("<polyline class='lru' points='%s%d,%.1f'/>", path, RIGHT, y(curve.distinctBlocks()));
        add(
                "<path class='lru' d='M%d 18h40'/><text class='start' x='%d' y='23'>LRU, at every size</text>",
                LEFT, LEFT + 48);
        for (Curve.Point point : curve.points()) {
            add(
                    "<circle cx='%.1f' cy='%.1f' r='4'><title>LRU, %,d buffers: %,d misses</title></circle>",
                    x(point.buffers()), y(point.lruMisses()), point.buffers(), point.lruMisses());
        }
    }

    private void optimum() {
        StringBuilder path = new StringBuilder();
        for (Curve.Point point : curve.points().stream()
                .sorted(Comparator.comparingInt(Curve.Point::buffers))
                .toList()) {
            Long misses = point.optimalMisses();
            if (misses == null) {
                return;
            }
            path.append(String.format(Locale.ROOT, "%.1f,%.1f ", x(point.buffers()), y(misses)));
            add(
                    "<rect x='%.1f' y='%.1f' width='8' height='8'><title>Optimum, %,d buffers: %,d misses</title></rect>",
                    x(point.buffers()) - 4, y(misses) - 4, point.buffers(), misses);
        }
        add("<polyline class='optimum' points='%s'/>", path);
        add(
                "<path class='optimum' d='M%d 18h40'/><text class='start' x='%d' y='23'>Belady's optimum, at the marked sizes</text>",
                LEFT + 240, LEFT + 288);
    }

    private double x(long buffers) {
        return LEFT + (RIGHT - LEFT) * Math.log((double) buffers) / Math.log(widest);
    }

    private double y(long misses) {
        return BOTTOM - (BOTTOM - TOP) * (double) misses / curve.requests();
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
