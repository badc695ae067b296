package dev.bufcache.tools.model.simulator;

import dev.bufcache.common.event.Counter;
import dev.bufcache.common.event.Event;
import dev.bufcache.common.event.ProcessState;
import dev.bufcache.common.event.Report;
import dev.bufcache.handler.pool.Buffer;
import dev.bufcache.handler.pool.EventMaker;
import dev.bufcache.handler.pool.PoolLists;
import dev.bufcache.tools.model.rules.BlockHistory;
import dev.bufcache.tools.model.search.EndlessLoop;
import java.util.List;

/** The events of a simulated run. It always counts, and keeps the events only for a run that is to be told. */
final class EventLog extends EventMaker {
    /** No step of a right pool comes near this. */
    private static final int MOST_IN_A_STEP = 100_000;

    private final BlockHistory history;
    private long stepStart;

    EventLog(Report.Setup setup, BlockHistory history) {
        super(setup);
        this.history = history;
    }

    void keepEvents() {
        observed = true;
    }

    boolean keepsEvents() {
        return observed;
    }

    void startStep() {
        if (observed) {
            step.clear();
        }
        stepStart = sequence;
    }

    List<Event> events() {
        return List.copyOf(step);
    }

    long counted(Counter counter) {
        return counters[counter.index()];
    }

    Report.Snapshot snapshot(PoolLists lists, List<ProcessState> processes) {
        return snapshot(lists, processes, observed, 0, 0, Report.SharedMemory.NONE);
    }

    @Override
    protected boolean next() {
        if (sequence - stepStart > MOST_IN_A_STEP) {
            throw new EndlessLoop();
        }
        return super.next();
    }

    @Override
    protected long micros() {
        return 0;
    }

    @Override
    protected String text(Buffer buffer) {
        return history.hasLatest(buffer.index, buffer.block()) ? history.latest(buffer.block()) : "(wrong data)";
    }
}
