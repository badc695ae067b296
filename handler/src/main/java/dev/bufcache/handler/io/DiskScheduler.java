package dev.bufcache.handler.io;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.launch.Settings;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes transfers from the pool, lets their simulated time pass, side by side, and then has them done for real. */
public final class DiskScheduler {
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

    private final long readMillis;
    private final long writeMillis;
    private final Pace pace;
    private final Timers timers;
    private final DiskReader reader;
    private final Writers writers;
    private final @Nullable WriteCache cache;

    /** In a scenario, the asynchronous transfers that wait for their {@code complete}. */
    private final Map<Long, Runnable> staged = new HashMap<>();

    private int inFlight;

    public DiskScheduler(
            Settings settings,
            Pace pace,
            Timers timers,
            DiskReader reader,
            Writers writers,
            @Nullable WriteCache cache) {
        readMillis = settings.get(Settings.READ_MILLIS);
        writeMillis = settings.get(Settings.WRITE_MILLIS);
        this.pace = pace;
        this.timers = timers;
        this.reader = reader;
        this.writers = writers;
        this.cache = cache;
    }

    public void read(Transfer transfer, boolean asynchronous) {
        schedule(transfer, asynchronous, readMillis, cache == null ? reader::read : cache::read);
    }

    public void write(Transfer transfer, boolean asynchronous) {
        long millis = transfer.block() == Block.NONE ? 0 : writeMillis;
        schedule(transfer, asynchronous, millis, cache == null ? writers.expect() : cache::write);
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
        Transfer counted = transfer.firstDoing(() -> inFlight--);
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
}
