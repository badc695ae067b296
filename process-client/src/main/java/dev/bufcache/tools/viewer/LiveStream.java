package dev.bufcache.tools.viewer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bufcache.common.event.Event;
import dev.bufcache.common.event.Report;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.narration.ProcessNames;
import dev.bufcache.connection.ReportStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;

/**
 * One browser's server-sent events. It observes the handler only while that browser is there and keeping up, so a slow
 * or closed one costs the handler nothing for long.
 */
final class LiveStream {
    /** What a browser is sent: a burst as long as its history, and after that a rate that it can draw. */
    private static final double BURST = 5000;

    private static final double PER_SECOND = 1000;
    private static final long RETRY_MILLIS = 300;
    private static final long REST_MILLIS = 1000;

    private final Folder folder;
    private final Writer out;
    private final PageMessages messages = new PageMessages(ProcessNames.PIDS);
    private double allowance = BURST;
    private long lastRefill = System.nanoTime();
    private int handlerPid;
    private long nextSequence;

    LiveStream(Folder folder, OutputStream out) {
        this.folder = folder;
        this.out = new OutputStreamWriter(out, UTF_8);
    }

    /** Ends with an exception when the browser has gone. */
    void run() throws IOException, InterruptedException {
        while (true) {
            try (ReportStream reports = ReportStream.follow(folder)) {
                while (relay(reports.next())) {
                    out.flush();
                }
            } catch (Failure noHandler) {
                handlerPid = 0;
                send("{\"type\":\"gone\"}");
            }
            out.flush();
            Thread.sleep(handlerPid == 0 ? RETRY_MILLIS : REST_MILLIS);
        }
    }

    /** Returns false if the browser has fallen behind, and must start again from a snapshot. */
    private boolean relay(Report report) throws IOException {
        if (report instanceof Report.Snapshot snapshot) {
            send(messages.snapshot(
                    snapshot, snapshot.setup().handlerPid() == handlerPid ? snapshot.sequence() - nextSequence : 0));
            handlerPid = snapshot.setup().handlerPid();
            nextSequence = snapshot.sequence();
            return true;
        }
        List<Event> events = ((Report.Step) report).events();
        long now = System.nanoTime();
        allowance = Math.min(BURST, allowance + (now - lastRefill) / 1e9 * PER_SECOND);
        lastRefill = now;
        if (allowance < events.size()) {
            return false;
        }
        allowance -= events.size();
        for (Event event : events) {
            send(messages.event(event));
            nextSequence = event.sequence() + 1;
        }
        return true;
    }

    private void send(String message) throws IOException {
        out.write("data: " + message + "\n\n");
    }
}
