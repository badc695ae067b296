package dev.bufcache.handler.io;

import dev.bufcache.common.event.EventType;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.shm.Reply;
import dev.bufcache.handler.disk.WriterMain;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A queue of writes, and the writer process that works through it. A dead writer is replaced and its work redone. */
public final class WriterQueue {
    private static final Logger LOG = LoggerFactory.getLogger(WriterQueue.class);

    /** This many orders fit in the smallest pipe, so a stopped writer cannot block the loop. */
    private static final int WINDOW = 512;

    /** After this many writers have died young in a row, those who wait are told instead of kept waiting. */
    private static final int MOST_EARLY_DEATHS = 6;

    private static final long EARLY = TimeUnit.SECONDS.toNanos(2);

    /** Hears of a writer's start or end, with the cause if it died. */
    public interface Listener {
        void writer(EventType type, int pid, String cause);
    }

    private final Deque<Transfer> waiting = new ArrayDeque<>();
    private final Deque<Transfer> sent = new ArrayDeque<>();
    private final Folder folder;
    private final boolean exitsWhenDone;
    private final Executor loop;
    private final Timers timers;
    private final Listener listener;
    private @Nullable Process process;
    private long forkedAt;
    private int earlyDeaths;
    private int expected;
    private boolean open = true;

    public WriterQueue(Folder folder, boolean exitsWhenDone, Executor loop, Timers timers, Listener listener) {
        this.folder = folder;
        this.exitsWhenDone = exitsWhenDone;
        this.loop = loop;
        this.timers = timers;
        this.listener = listener;
        fork();
    }

    /** Announces a transfer that will be added when its simulated time has passed. */
    void expect() {
        expected++;
    }

    void add(Transfer transfer) {
        waiting.add(transfer);
    }

    void sendOrders() {
        // Waiting for half a window keeps the batches large.
        if (process == null || waiting.isEmpty() || sent.size() > WINDOW / 2) {
            return;
        }
        try {
            DataOutputStream orders = new DataOutputStream(process.getOutputStream());
            while (!waiting.isEmpty() && sent.size() < WINDOW) {
                Transfer transfer = waiting.remove();
                sent.add(transfer);
                orders.writeInt(transfer.frame());
                orders.writeBoolean(transfer.forced());
            }
            orders.flush();
        } catch (IOException dead) {
            // The listening thread reports the death.
        }
    }

    private void fork() {
        if (!open) {
            return;
        }
        forkedAt = timers.now();
        try {
            Process child = Jvm.child(
                            Jvm.Life.SHORT,
                            WriterMain.class.getName(),
                            List.of(folder.path().toString(), Integer.toString(Jvm.pid())))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            process = child;
            Jvm.daemon("writer results", () -> readResults(child));
            listener.writer(EventType.WRITER_STARTED, pid(), "");
        } catch (IOException e) {
            loop.execute(() -> replace(Failure.reason(e)));
        }
    }

    /** Runs on a thread of its own. */
    private void readResults(Process child) {
        try (DataInputStream results = new DataInputStream(child.getInputStream())) {
            for (boolean warned = false; ; ) {
                String error = results.readUTF();
                loop.execute(() -> finish(error));
                if (!error.isEmpty() && !warned) {
                    warned = true;
                    LOG.warn(
                            "Cannot write to {}: {}. The data stays in the cache as a delayed write.",
                            folder.disk(),
                            error);
                }
            }
        } catch (IOException end) {
            // Its work must not be redone while it could still be writing.
            if (!(end instanceof EOFException)) {
                child.toHandle().destroyForcibly();
            }
            int status = child.onExit().join().exitValue();
            loop.execute(() -> ended(status > 128 ? "signal " + (status - 128) : "exit status " + status));
        }
    }

    private void finish(String error) {
        Transfer transfer = sent.poll();
        if (transfer != null) {
            earlyDeaths = 0;
            report(transfer, error);
        }
    }

    private void report(Transfer transfer, String error) {
        if (--expected == 0 && exitsWhenDone) {
            open = false;
            try {
                if (process != null) {
                    process.getOutputStream().close();
                }
            } catch (IOException dead) {
                // It was to exit anyway.
            }
        }
        transfer.whenDone().accept(error.isEmpty() ? Reply.DONE : Reply.IO_ERROR, error);
    }

    private void ended(String cause) {
        int pid = pid();
        process = null;
        listener.writer(EventType.WRITER_ENDED, pid, open ? cause : "");
        replace(cause);
    }

    private void replace(String cause) {
        while (!sent.isEmpty()) {
            waiting.addFirst(sent.removeLast());
        }
        earlyDeaths = timers.now() - forkedAt < EARLY ? earlyDeaths + 1 : 0;
        for (int left = earlyDeaths >= MOST_EARLY_DEATHS ? waiting.size() : 0; left > 0; left--) {
            report(waiting.remove(), "the writer keeps dying: " + cause);
        }
        timers.after(earlyDeaths < 2 ? 0 : 20L << Math.min(earlyDeaths, 8), this::fork);
    }

    int pid() {
        return process == null ? 0 : (int) process.pid();
    }

    boolean isWorking() {
        return !sent.isEmpty() || !waiting.isEmpty();
    }

    boolean isOpen() {
        return open;
    }

    boolean hasEnded() {
        return !open && process == null;
    }

    void kill() {
        open = false;
        if (process != null) {
            process.toHandle().destroyForcibly();
            process.onExit().join();
        }
    }
}
