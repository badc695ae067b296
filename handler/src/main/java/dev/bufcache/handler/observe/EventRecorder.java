package dev.bufcache.handler.observe;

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
import dev.bufcache.handler.pool.Events;
import dev.bufcache.handler.pool.PoolLists;
import dev.bufcache.handler.pool.Proc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the counters, and gathers each step's events for the observers. With none listening, it allocates nothing. */
public final class EventRecorder implements Events {
    /** How much of a block's data an observer is shown. */
    private static final int TEXT_BYTES = 256;

    /** A snapshot of a larger pool leaves the data out. */
    private static final int MOST_TEXTS = 4096;

    private final long[] counters = new long[Counter.ALL.size()];
    private final List<Observer> observers = new ArrayList<>();
    private final List<Event> step = new ArrayList<>();
    private final Frames frames;
    private final byte[] text;
    private final LongSupplier nanos;
    private boolean observed;
    private long sequence;
    private int counted;

    public EventRecorder(Frames frames, int blockSize, LongSupplier nanos) {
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
    public void report(EventType type, @Nullable Proc process, @Nullable Buffer buffer, long otherBlock, String note) {
        record(type, process, buffer, otherBlock, 0, null, note);
    }

    public void record(
            EventType type,
            @Nullable Proc process,
            @Nullable Buffer buffer,
            long block,
            long number,
            @Nullable Reply reply,
            String note) {
        if (observed) {
            step.add(new Event(
                    sequence,
                    micros(),
                    type,
                    process == null || process.isKernel() ? null : process.state(),
                    buffer == null ? null : state(buffer, type.bringsData()),
                    block,
                    number,
                    reply,
                    note,
                    counted));
        }
        sequence++;
        counted = 0;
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
            Observer observer, Report.Setup setup, int writerPid, PoolLists pool, List<Proc> attached) {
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
                counters.clone()));
        observers.removeIf(known -> known == observer || known.isClosed());
        observers.add(observer);
        observed = true;
    }

    /** Forgets what was counted while the pool was being set up. */
    public void reset() {
        Arrays.fill(counters, 0);
        sequence = 0;
    }

    /** Gives the observers time to pass on what they have. */
    public void close() {
        endStep();
        observers.forEach(Observer::drain);
    }

    private long micros() {
        return nanos.getAsLong() / 1000;
    }

    private BufferState state(Buffer buffer, boolean withText) {
        if (!withText || !buffer.isValid()) {
            return buffer.state("");
        }
        frames.get(buffer.frame, text, text.length);
        return buffer.state(Text.ofBlock(text));
    }
}
