package dev.bufcache.handler.observe;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.event.BufferState;
import dev.bufcache.common.event.Counter;
import dev.bufcache.common.event.Event;
import dev.bufcache.common.event.EventType;
import dev.bufcache.common.event.ProcessState;
import dev.bufcache.common.event.Report;
import dev.bufcache.common.shm.Frames;
import dev.bufcache.common.shm.Reply;
import dev.bufcache.common.text.Text;
import dev.bufcache.handler.pool.Buffer;
import dev.bufcache.handler.pool.PoolListener;
import dev.bufcache.handler.pool.PoolLists;
import dev.bufcache.handler.pool.Proc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the counters, and gathers each step's events for the observers. With none listening, it allocates nothing. */
public final class EventRecorder implements PoolListener {
    /** How much of a block's data an observer is shown. */
    private static final int TEXT_BYTES = 256;

    /** A snapshot of a larger pool leaves the data out. */
    private static final int MOST_TEXTS = 4096;

    private final long[] counters = new long[Counter.ALL.size()];
    private final List<Observer> observers = new ArrayList<>();
    private final List<Event> step = new ArrayList<>();
    private final Report.Setup setup;
    private final Frames frames;
    private final byte[] text;
    private final LongSupplier nanos;
    private Event.Stamp stamp = new Event.Stamp(0, 0, 0);
    private boolean observed;
    private long sequence;
    private int counted;

    public EventRecorder(Report.Setup setup, Frames frames, int blockSize, LongSupplier nanos) {
        this.setup = setup;
        this.frames = frames;
        this.nanos = nanos;
        text = new byte[Math.min(blockSize, TEXT_BYTES)];
    }

    @Override
    public void count(Counter counter) {
        counters[counter.index()]++;
        counted |= 1 << counter.index();
    }

    @Override
    public void report(EventType type, @Nullable Proc process, @Nullable Buffer buffer) {
        if (next()) {
            step.add(new Event.Changed(
                    stamp, type, state(process), buffer == null ? null : state(buffer, type.bringsData())));
        }
    }

    @Override
    public void reassigned(Proc process, Buffer buffer, long evicted) {
        if (next()) {
            step.add(new Event.Reassigned(stamp, EventType.CASE_3, state(process), state(buffer, false), evicted));
        }
    }

    @Override
    public void readAheadSkipped(long block, String reason) {
        if (next()) {
            step.add(new Event.ReadAheadSkipped(stamp, EventType.READ_AHEAD_SKIPPED, block, reason));
        }
    }

    @Override
    public void transferFailed(EventType type, Buffer buffer, String error) {
        if (next()) {
            step.add(new Event.TransferFailed(stamp, type, state(buffer, false), error));
        }
    }

    public void requested(Proc process, long triplet, long block) {
        if (next()) {
            step.add(new Event.Requested(stamp, EventType.REQUEST, process.state(), triplet, block, process.isWoken()));
        }
    }

    public void answered(Proc process, Reply reply, int outcome, String error) {
        if (next()) {
            BufferState granted = reply.grants() ? state(requireNonNull(process.held()), false) : null;
            step.add(new Event.Answered(stamp, EventType.RESPONSE, process.state(), granted, reply, outcome, error));
        }
    }

    public void stray(long triplet) {
        if (next()) {
            step.add(new Event.Stray(stamp, EventType.STRAY, triplet));
        }
    }

    public void writerChanged(EventType type, int pid, String death) {
        if (next()) {
            step.add(new Event.WriterChanged(stamp, type, pid, death));
        }
    }

    /** The last event. The observers are given time to pass on what they have. */
    public void stopped(int blocksWritten) {
        if (next()) {
            step.add(new Event.Stopped(stamp, EventType.STOPPED, blocksWritten));
        }
        endStep();
        observers.forEach(Observer::drain);
    }

    /** Numbers an event, and says whether anybody wants it. If so, {@link #stamp} is ready for it. */
    private boolean next() {
        if (observed) {
            stamp = new Event.Stamp(sequence, micros(), counted);
        }
        sequence++;
        counted = 0;
        return observed;
    }

    public void endStep() {
        if (!step.isEmpty()) {
            publish();
        }
    }

    private void publish() {
        Report.Step report = new Report.Step(List.copyOf(step));
        step.clear();
        observers.removeIf(Observer::isClosed);
        observed = false;
        for (Observer observer : observers) {
            observed |= observer.offer(report);
        }
    }

    /** Starts the observer from this snapshot, or starts it again after it has fallen behind. */
    public void sendSnapshot(
            Observer observer, int writerPid, PoolLists pool, List<Proc> attached, Report.SharedMemory shm) {
        endStep();
        boolean withText = pool.buffers().size() <= MOST_TEXTS;
        List<ProcessState> processes = Stream.concat(pool.sleepers().stream(), attached.stream())
                .distinct()
                .map(Proc::state)
                .toList();
        observer.start(new Report.Snapshot(
                setup,
                sequence,
                micros(),
                observer.missedBefore(sequence),
                writerPid,
                pool.buffers().stream().map(buffer -> state(buffer, withText)).toList(),
                pool.freeList().toArray(),
                pool.hashQueues().toArray(),
                processes,
                counters.clone(),
                shm));
        observers.removeIf(known -> known == observer || known.isClosed());
        observers.add(observer);
        observed = true;
    }

    /** Forgets what was counted while the pool was being set up. */
    public void reset() {
        Arrays.fill(counters, 0);
        sequence = 0;
    }

    private long micros() {
        return nanos.getAsLong() / 1000;
    }

    private static @Nullable ProcessState state(@Nullable Proc process) {
        return process == null || process.isKernel() ? null : process.state();
    }

    private BufferState state(Buffer buffer, boolean withText) {
        if (!withText || !buffer.isValid()) {
            return buffer.state("");
        }
        frames.get(buffer.frame, text, text.length);
        return buffer.state(Text.ofBlock(text));
    }
}
