package dev.bufcache.common.cli;

import dev.bufcache.common.block.Limits;
import dev.bufcache.common.launch.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that shape a pool, for the handler and for the tools that start one. */
public final class PoolOptions {
    private enum Wakeup {
        all,
        fifo
    }

    @Option(names = "--buffers", paramLabel = "N", description = "Buffers in the pool (default: 10).")
    private @Nullable Integer buffers;

    @Option(names = "--queues", paramLabel = "N", description = "Hash queues (default: 4, and more above 64 buffers).")
    private @Nullable Integer queues;

    @Option(
            names = "--wakeup",
            paramLabel = "all|fifo",
            description = "all (default): sleepers are woken and race. fifo: the longest waiter is served first.")
    private @Nullable Wakeup wakeup;

    @Option(
            names = "--read-time",
            paramLabel = "T",
            converter = DurationConverter.class,
            description = "Simulated delay of a disk read (default: 0).")
    private @Nullable Long readMillis;

    @Option(
            names = "--write-time",
            paramLabel = "T",
            converter = DurationConverter.class,
            description = "Simulated delay of a disk write (default: 0).")
    private @Nullable Long writeMillis;

    public boolean isAnyGiven() {
        return buffers != null || queues != null || wakeup != null || readMillis != null || writeMillis != null;
    }

    /** The settings, with those options that were given. */
    public Settings applyTo(Settings settings) {
        return settings.withIfGiven(Settings.BUFFERS, Limits.checkIfGiven("--buffers", buffers, 1, Limits.BUFFERS))
                .withIfGiven(Settings.QUEUES, Limits.checkIfGiven("--queues", queues, 1, Limits.QUEUES))
                .withIfGiven(Settings.READ_MILLIS, readMillis)
                .withIfGiven(Settings.WRITE_MILLIS, writeMillis)
                .with(Settings.FIFO, wakeup == Wakeup.fifo);
    }
}
