package dev.bufcache.handler.loop;

import dev.bufcache.common.block.Limits;
import dev.bufcache.common.event.Report;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.launch.Bug;
import dev.bufcache.common.launch.HandlerKind;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.launch.Settings;
import dev.bufcache.common.shm.SharedFile;
import dev.bufcache.common.shm.ShmP;
import dev.bufcache.common.shm.SpaceReserver;
import dev.bufcache.common.shm.TripletReader;
import dev.bufcache.common.text.Durations;
import dev.bufcache.handler.disk.CachedIndex;
import dev.bufcache.handler.disk.Disk;
import dev.bufcache.handler.io.DiskReader;
import dev.bufcache.handler.io.DiskScheduler;
import dev.bufcache.handler.io.LoopThreads;
import dev.bufcache.handler.io.Timers;
import dev.bufcache.handler.io.WriteCache;
import dev.bufcache.handler.io.Writers;
import dev.bufcache.handler.observe.EventRecorder;
import dev.bufcache.handler.observe.Sink;
import dev.bufcache.handler.pool.Kernel;
import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.Executor;

/** Makes the loop's parts and connects them. This is where the kind of handler decides how they behave. */
public final class Wiring implements Closeable {
    final Timers timers = new Timers();
    final ClientLifecycle lifecycle = new ClientLifecycle(this);
    final ControlRequests controls = new ControlRequests(this);
    final Clients clients;
    final ShmP shmP;
    final TripletReader triplets;
    final EventRecorder recorder;
    final Responder responder;
    final TripletChecker checker;
    final SocketServer sockets;
    final Inbox inbox;
    final Writers writers;
    final DiskScheduler scheduler;
    final Kernel kernel;
    final IdleExit idleExit;
    final PeriodicWork periodicWork;

    /** A step is one triplet, the end of one transfer, or one death. Its writes and its events are sent on together. */
    final Runnable endStep;

    private final LoopThreads threads = new LoopThreads();
    private final Loop loop;

    /** On return clients can connect. They are answered once {@link #run} is called. */
    public Wiring(Folder folder, Settings settings, SharedFile shared, SpaceReserver space, Disk disk)
            throws IOException {
        HandlerKind kind = settings.get(Settings.KIND);
        Bug bug = kind == HandlerKind.SCENARIO ? settings.get(Settings.BUG) : Bug.NONE;
        clients = new Clients(kind == HandlerKind.REPLAY ? WriteCache.CLIENTS : Limits.CLIENTS);
        shmP = shared.shmP();
        shmP.format();
        triplets = new TripletReader(shmP, shared.copies());
        Report.Setup setup = new Report.Setup(
                Jvm.pid(),
                settings.queueCount(),
                settings.get(Settings.FIFO),
                settings.get(Settings.READ_MILLIS) > 0,
                bug);
        recorder = new EventRecorder(setup, shared.frames(), disk.geometry().blockSize(), timers::now);
        responder = new Responder(shmP, shared.shmM(), recorder);
        checker = new TripletChecker(shmP, disk.geometry(), clients, responder, recorder);
        sockets = new SocketServer(shared.header().run(), timers, lifecycle);
        inbox = new Inbox(sockets);

        DiskScheduler.Pace pace =
                switch (kind) {
                    case REPLAY -> DiskScheduler.Pace.LOCKSTEP;
                    case SCENARIO ->
                        settings.get(Settings.MANUAL_IO) ? DiskScheduler.Pace.MANUAL : DiskScheduler.Pace.SCRIPTED;
                    default -> DiskScheduler.Pace.FREE;
                };
        CachedIndex index = new CachedIndex(disk);
        // A handler that takes no request during a read gains nothing from a second thread.
        Executor reading = pace == DiskScheduler.Pace.FREE ? threads::read : Runnable::run;
        DiskReader reader = new DiskReader(index, shared.frames(), reading, inbox);
        writers = new Writers(folder, settings, shared.mailbox(), index, inbox, timers, recorder::writerChanged);
        WriteCache cache = kind == HandlerKind.REPLAY ? new WriteCache(shared, reader, writers, inbox) : null;
        scheduler = new DiskScheduler(settings, pace, timers, reader, writers, cache);
        endStep = () -> {
            writers.flush();
            recorder.endStep();
        };

        OrderExecutor executor =
                new OrderExecutor(settings, bug, shared, space, clients, responder, scheduler, recorder);
        executor.preload(settings, disk);
        recorder.reset();
        kernel = executor.kernel;

        idleExit = new IdleExit(kind == HandlerKind.STORE, clients, this::stop);
        HoldLimit holdLimit = new HoldLimit(settings.get(Settings.HOLD_MILLIS), this);
        periodicWork = new PeriodicWork(this, holdLimit);
        loop = new Loop(this);
        scheduleUpdate(settings.get(Settings.UPDATE_MILLIS));
        sockets.listen(folder);
    }

    private void scheduleUpdate(long millis) {
        if (millis != Durations.OFF) {
            timers.after(millis, () -> {
                kernel.update();
                scheduleUpdate(millis);
            });
        }
    }

    /** Adds an observer in this process, before {@link #run}. */
    public void observe(Sink sink) {
        lifecycle.observe(sink, true);
    }

    /** Returns after {@link #stop}, with no writer left alive. */
    public void run() throws IOException {
        try (writers) {
            writers.start();
            endStep.run();
            threads.run(loop::run);
        }
    }

    /** Any thread may call this. */
    public void stop() {
        loop.stop();
    }

    /** The process that started a store's handler has attached or died. Any thread may call this. */
    public void starterLeft() {
        inbox.execute(() -> idleExit.starterLeft(timers.now()));
    }

    /** Tells the observers how the handler ended. */
    public void reportStop(int blocksWritten) {
        recorder.stopped(blocksWritten);
    }

    /** Tells the clients that the handler has gone. */
    @Override
    public void close() throws IOException {
        sockets.close();
    }
}
