package dev.bufcache.handler.io;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.launch.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes transfers from the pool, lets their simulated time pass, side by side, and then has them done for real. */
public final class DiskScheduler implements AutoCloseable {
    /** How the disk's work is ordered against the requests. */
    public enum Pace {
        /** They go on side by side. */
        FREE,
        /** No request is taken while the disk is at work. */
        LOCKSTEP,
        /** The same, and an asynchronous transfer starts only at its {@link #complete}. */
        SCRIPTED,
        /** The same for every read and write, also one that a process waits for. */
        MANUAL
    }

    /** With a writer for each write, a large sync must not fork without end. */
    private static final int MOST_WRITERS = 16;

    private final long readMillis;
    private final long writeMillis;
    private final boolean writerPerWrite;
    private final Pace pace;
    private final Timers timers;
    private final DiskReader reader;
    private final Supplier<WriterQueue> newWriter;
    private final List<WriterQueue> writers = new ArrayList<>();

    /** In a scenario, the asynchronous transfers that wait for their {@code complete}. */
    private final Map<Long, Runnable> staged = new HashMap<>();

    private @Nullable WriterQueue working;
    private int inFlight;

    public DiskScheduler(
            Settings settings, Pace pace, Timers timers, DiskReader reader, Supplier<WriterQueue> newWriter) {
        readMillis = settings.get(Settings.READ_MILLIS);
        writeMillis = settings.get(Settings.WRITE_MILLIS);
        writerPerWrite = settings.get(Settings.WRITER_PER_WRITE);
        this.pace = pace;
        this.timers = timers;
        this.reader = reader;
        this.newWriter = newWriter;
    }

    /** Forks the writer that stays, if there is to be one. */
    public void start() {
        if (!writerPerWrite) {
            writers.add(newWriter.get());
        }
    }

    public void read(Transfer transfer, boolean asynchronous) {
        schedule(transfer, asynchronous, readMillis, reader::read);
    }

    public void write(Transfer transfer, boolean asynchronous) {
        if (writerPerWrite) {
            writers.removeIf(WriterQueue::hasEnded);
            if (writers.stream().filter(WriterQueue::isOpen).count() < MOST_WRITERS) {
                writers.add(newWriter.get());
            }
        }
        int last = writers.size() - 1;
        while (!writers.get(last).isOpen()) {
            last--;
        }
        WriterQueue writer = writers.get(last);
        writer.expect();
        schedule(transfer, asynchronous, transfer.block() == Block.NONE ? 0 : writeMillis, writer::add);
    }

    private void schedule(Transfer transfer, boolean asynchronous, long millis, Consumer<Transfer> device) {
        if (pace == Pace.MANUAL ? transfer.block() != Block.NONE : asynchronous && pace == Pace.SCRIPTED) {
            staged.put(transfer.block(), () -> start(transfer, millis, device));
        } else {
            start(transfer, millis, device);
        }
    }

    private void start(Transfer transfer, long millis, Consumer<Transfer> device) {
        inFlight++;
        Transfer counted = new Transfer(transfer.block(), transfer.frame(), transfer.forced(), (outcome, cause) -> {
            inFlight--;
            transfer.whenDone().accept(outcome, cause);
        });
        if (millis == 0) {
            device.accept(counted);
        } else {
            timers.after(millis, () -> device.accept(counted));
        }
    }

    /** Lets a staged transfer go ahead. Returns false if the block has none. */
    public boolean complete(long block) {
        Runnable transfer = staged.remove(block);
        if (transfer != null) {
            transfer.run();
        }
        return transfer != null;
    }

    /** Whether some transfer will end without any further request. */
    public boolean isBusy() {
        return inFlight > 0;
    }

    /** Never true for a user's handler. */
    public boolean holdsBackRequests() {
        return pace != Pace.FREE && isBusy();
    }

    /** Sends the writes that have gathered during a step, all at once. Only one writer has work at a time. */
    public void flush() {
        // A force beside another writer's write would leave it unknown whether that write is forced.
        for (int i = 0; inFlight > 0 && i < writers.size(); i++) {
            if (working == null || !working.isWorking()) {
                working = writers.get(i);
            }
            working.sendOrders();
        }
    }

    /** The newest living writer's pid, or 0. */
    public int writerPid() {
        return writers.stream().mapToInt(WriterQueue::pid).reduce(0, (older, newer) -> newer == 0 ? older : newer);
    }

    /** On return no writer is alive. What they had not finished is still marked as delayed writes. */
    @Override
    public void close() {
        writers.forEach(WriterQueue::kill);
    }
}
