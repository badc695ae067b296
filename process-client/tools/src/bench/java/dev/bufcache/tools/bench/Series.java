package dev.bufcache.tools.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/** One contender's measurements, in nanoseconds: a figure for each round, and single operations for the percentiles. */
final class Series {
    final String name;
    final Histogram singles = new Histogram(TimeUnit.MINUTES.toNanos(1), 3);

    private final List<Double> rounds = new ArrayList<>();

    Series(String name) {
        this.name = name;
    }

    void addRound(double nanos) {
        rounds.add(nanos);
    }

    void addSingle(long nanos) {
        singles.recordValue(Math.min(nanos, singles.getHighestTrackableValue()));
    }

    /** Forgets the warm-up. */
    void clear() {
        rounds.clear();
        singles.reset();
    }

    double median() {
        return median(rounds.stream().mapToDouble(Double::doubleValue));
    }

    /** The median of the per-round ratios, which the machine's drift from round to round does not disturb. */
    double over(Series other) {
        return median(IntStream.range(0, rounds.size()).mapToDouble(i -> rounds.get(i) / other.rounds.get(i)));
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
