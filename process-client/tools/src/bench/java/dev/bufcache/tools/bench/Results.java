package dev.bufcache.tools.bench;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What the benchmark has measured, as a table or as JSON. */
final class Results {
    /** The target of a figure that is only reported. */
    static final double NO_TARGET = Double.NaN;

    private record Figure(String key, String meaning, double value, boolean atMost, double target) {
        boolean isMet() {
            return atMost ? value <= target : value >= target;
        }

        String line() {
            String verdict = Double.isNaN(target)
                    ? ""
                    : (atMost ? "at most " : "at least ")
                            + BigDecimal.valueOf(target).stripTrailingZeros().toPlainString()
                            + (isMet() ? ", met" : ", MISSED");
            return String.format(Locale.ROOT, "%-50s %12.3f  %s", meaning, value, verdict)
                    .stripTrailing();
        }
    }

    private static final Map<String, Double> PERCENTILES =
            new TreeMap<>(Map.of("p50", 50.0, "p99", 99.0, "p999", 99.9));

    private final List<Series> series = new ArrayList<>();
    private final List<Figure> ratios = new ArrayList<>();
    private final List<Figure> others = new ArrayList<>();
    private final List<Figure> repeated = new ArrayList<>();

    Series series(String name) {
        Series made = new Series(name);
        series.add(made);
        return made;
    }

    void ratio(String key, String meaning, double value, boolean atMost, double target) {
        ratios.add(new Figure(key, key + ": " + meaning, value, atMost, target));
    }

    void figure(String key, String meaning, double value, double atMost) {
        others.add(new Figure(key, meaning, value, true, atMost));
    }

    /** Scripts may still read the ratio under this key of {@code figures}. */
    void alsoAsFigure(String ratioKey, String key) {
        ratios.stream()
                .filter(ratio -> ratio.key.equals(ratioKey))
                .forEach(ratio -> repeated.add(new Figure(key, ratio.meaning, ratio.value, true, NO_TARGET)));
    }

    void rate(String key, String meaning, double value, double atLeast) {
        others.add(new Figure(key, meaning, value, false, atLeast));
    }

    void print() {
        System.out.printf("%-28s %12s %11s %11s %11s%n", "microseconds", "median round", "p50", "p99", "p99.9");
        for (Series each : series) {
            StringBuilder line =
                    new StringBuilder(String.format(Locale.ROOT, "%-28s %12.3f", each.name, each.median() / 1000));
            if (each.singles.getTotalCount() > 0) {
                PERCENTILES
                        .values()
                        .forEach(percentile -> line.append(String.format(
                                Locale.ROOT, " %11.3f", each.singles.getValueAtPercentile(percentile) / 1000.0)));
            }
            System.out.println(line);
        }
        System.out.println("\nMedians of per-round ratios");
        ratios.forEach(figure -> System.out.println(figure.line()));
        System.out.println();
        others.forEach(figure -> System.out.println(figure.line()));
    }

    void write(JsonGenerator json) throws IOException {
        write("ratios", ratios, json);
        json.writeObjectFieldStart("nanoseconds");
        for (Series each : series) {
            json.writeObjectFieldStart(each.name);
            json.writeNumberField("medianRound", each.median());
            for (Map.Entry<String, Double> percentile : PERCENTILES.entrySet()) {
                if (each.singles.getTotalCount() > 0) {
                    json.writeNumberField(
                            percentile.getKey(), each.singles.getValueAtPercentile(percentile.getValue()));
                }
            }
            json.writeEndObject();
        }
        json.writeEndObject();
        write("figures", Stream.concat(others.stream(), repeated.stream()).toList(), json);
        json.writeArrayFieldStart("missed");
        for (Figure figure : Stream.concat(ratios.stream(), others.stream()).toList()) {
            if (!Double.isNaN(figure.target()) && !figure.isMet()) {
                json.writeString(figure.key());
            }
        }
        json.writeEndArray();
    }

    private static void write(String field, List<Figure> figures, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart(field);
        for (Figure figure : figures) {
            json.writeNumberField(figure.key(), figure.value());
        }
        json.writeEndObject();
    }
}
