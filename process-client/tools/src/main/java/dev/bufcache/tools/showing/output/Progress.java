package dev.bufcache.tools.showing.output;

import dev.bufcache.common.narration.Terminal;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, if that is a terminal and the work has lasted a second. */
public final class Progress implements AutoCloseable {
    public static final long UNKNOWN = -1;

    private static final String ERASE = "\r\033[K";

    private final long start = System.nanoTime();
    private final @Nullable ProgressBar bar;
    private boolean shown;
    private boolean closed;

    public Progress(String task, long total, String unit, long unitSize) {
        bar = Terminal.ERR
                ? new ProgressBarBuilder()
                        .setTaskName(task)
                        .setInitialMax(total)
                        .setUnit(unit, unitSize)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(200)
                        .continuousUpdate()
                        .setConsumer(new DelegatingProgressBarConsumer(this::draw, Terminal.WIDTH - 1))
                        .build()
                : null;
    }

    private synchronized void draw(String line) {
        if (!closed && System.nanoTime() - start > TimeUnit.SECONDS.toNanos(1)) {
            shown = true;
            System.err.print(ERASE + line);
        }
    }

    public void advance(long amount) {
        if (bar != null) {
            bar.stepBy(amount);
        }
    }

    public InputStream counting(InputStream source) {
        return new FilterInputStream(source) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int read = super.read(into, offset, length);
                advance(Math.max(0, read));
                return read;
            }
        };
    }

    /** A line for the user, clear of the bar. */
    public synchronized void note(String text) {
        erase();
        Terminal.note(text);
    }

    /** The same, on standard output. */
    public synchronized void print(String line) {
        erase();
        System.out.println(line);
    }

    private synchronized void erase() {
        if (shown) {
            System.err.print(ERASE);
        }
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            erase();
        }
        if (bar != null) {
            bar.close();
        }
    }
}
