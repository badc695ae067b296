package dev.bufcache.handler.loop;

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
import dev.bufcache.handler.disk.Disk;
import dev.bufcache.handler.io.DiskReader;
import dev.bufcache.handler.io.DiskScheduler;
import dev.bufcache.handler.io.Timers;
import dev.bufcache.handler.io.WriterQueue;
import dev.bufcache.handler.observe.EventRecorder;
import dev.bufcache.handler.observe.Sink;
import dev.bufcache.handler.pool.BlockLayer;
import java.io.Closeable;
import java.io.IOException;

/** Makes the loop's parts and connects them. This is where the kind of handler decides how they behave. */
public final class Wiring implements Closeable {
    final Timers timers = new Timers();
    final Clients clients = new Clients();
    final ClientLifecycle lifecycle = new ClientLifecycle(this);
    final ControlRequests controls = new ControlRequests(this);
    final ShmP shmP;
    final TripletReader triplets;
    final EventRecorder recorder;
    final Responder responder;
    final TripletChecker checker;
    final SocketServer sockets;
    final Inbox inbox;
    final DiskScheduler scheduler;
    final BlockLayer blockLayer;
    final IdleExit idleExit;
    final PeriodicWork periodicWork;

    /** A step is one triplet, the end of one transfer, or one death. Its writes and its events are sent on together. */
    final Runnable endStep;

    private final Loop loop;

    /** On return clients can connect. They are answered once {@link #run} is called. */
    public Wiring(Folder folder, Settings settings, SharedFile shared, SpaceReserver space, Disk disk)
            throws IOException {
        HandlerKind kind = settings.get(Settings.KIND);
        Bug bug = kind == HandlerKind.SCENARIO ? settings.get(Settings.BUG) : Bug.NONE;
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
        scheduler = new DiskScheduler(
                settings,
                pace,
                timers,
                new DiskReader(disk, shared.frames(), inbox),
                () -> new WriterQueue(
                        folder, settings.get(Settings.WRITER_PER_WRITE), inbox, timers, recorder::writerChanged));
        endStep = () -> {
            scheduler.flush();
            recorder.endStep();
        };

        OrderExecutor executor =
                new OrderExecutor(settings, bug, shared, space, clients, responder, scheduler, recorder);
        executor.preload(settings, disk);
        recorder.reset();
        blockLayer = executor.blockLayer;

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
                blockLayer.update();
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
        try (scheduler) {
            scheduler.start();
            endStep.run();
            loop.run();
        }
    }

    /** Any thread may call this. */
    public void stop() {
        loop.stop();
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
