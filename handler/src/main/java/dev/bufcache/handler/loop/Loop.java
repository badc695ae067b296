package dev.bufcache.handler.loop;

import dev.bufcache.common.channel.SpinWait;
import dev.bufcache.common.channel.WakeupChannel;
import dev.bufcache.common.event.Counter;
import dev.bufcache.common.event.EventType;
import dev.bufcache.common.event.Report;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.launch.HandlerKind;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.launch.Settings;
import dev.bufcache.common.shm.FrameSpace;
import dev.bufcache.common.shm.SharedFile;
import dev.bufcache.common.shm.ShmP;
import dev.bufcache.common.shm.TripletReader;
import dev.bufcache.common.shm.Wakeups;
import dev.bufcache.handler.disk.Disk;
import dev.bufcache.handler.io.DiskReader;
import dev.bufcache.handler.io.DiskScheduler;
import dev.bufcache.handler.io.Timers;
import dev.bufcache.handler.io.WriterQueue;
import dev.bufcache.handler.observe.EventRecorder;
import dev.bufcache.handler.observe.Observer;
import dev.bufcache.handler.observe.Sink;
import dev.bufcache.handler.observe.SocketSink;
import dev.bufcache.handler.pool.BlockLayer;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The endless getblk/brelse loop. One thread owns the pool, and never waits for a disk, a timer or an observer. Other
 * threads reach it through {@link #execute}.
 */
public final class Loop implements Executor {
    /** A busy loop looks at the clock after this many steps, and at its sockets and timers this often. */
    private static final int STEPS_PER_GLANCE = 64;

    private static final long CHORES_EVERY = TimeUnit.MILLISECONDS.toNanos(1);

    private final Queue<Runnable> inbox = new ConcurrentLinkedQueue<>();

    /** Work that must come after the triplets already in shmP: a death must not overtake the dead client's release. */
    private final Queue<Runnable> afterTriplets = new ArrayDeque<>();

    private final Wakeups.Blocker<IOException> blocker = this::block;
    private final SpinWait spinWait = new SpinWait();
    private final Timers timers = new Timers();
    private final Clients clients = new Clients();
    private final Settings settings;
    private final boolean lockstep;
    private final boolean onDemand;
    private final ShmP shmP;
    private final TripletReader tripletReader;
    private final EventRecorder recorder;
    private final Responder responder;
    private final DiskScheduler scheduler;
    private final BlockLayer layer;
    private final Dispatcher dispatcher;
    private final HoldLimit holdLimit;
    private final SocketServer sockets;
    private volatile boolean running = true;
    private volatile boolean asleep;
    private long lastChores;
    private long nextChores;
    private long lastCompany;

    /** On return clients can connect. They are answered once {@link #run} is called. */
    public Loop(Folder folder, Settings settings, SharedFile shared, FrameSpace space, Disk disk) throws IOException {
        this.settings = settings;
        HandlerKind kind = settings.get(Settings.KIND);
        lockstep = kind == HandlerKind.REPLAY || kind == HandlerKind.SCENARIO;
        onDemand = kind == HandlerKind.STORE;
        shmP = shared.shmP();
        shmP.format();
        tripletReader = new TripletReader(shmP, shared.copies());
        recorder = new EventRecorder(shared.frames(), disk.geometry().blockSize(), timers::now);
        responder = new Responder(shmP, shared.shmM(), recorder);
        scheduler = new DiskScheduler(
                settings,
                kind == HandlerKind.SCENARIO,
                timers,
                new DiskReader(disk, shared.frames(), this),
                () -> new WriterQueue(
                        folder, settings.get(Settings.WRITER_PER_WRITE), this, timers, recorder::writerChanged));
        OrderExecutor executor = new OrderExecutor(settings, shared, space, clients, responder, scheduler, recorder);
        executor.preload(settings, disk);
        recorder.reset();
        layer = executor.layer;
        dispatcher =
                new Dispatcher(shmP, disk.geometry(), clients, layer, responder, scheduler, recorder, this::retire);
        holdLimit = new HoldLimit(settings.get(Settings.HOLD_MILLIS), clients, this::takeBack);
        sockets = new SocketServer(folder, shared.header().run(), timers, new Listener());
    }

    /** Returns after {@link #stop}, with no writer left alive. */
    public void run() throws IOException {
        try (scheduler) {
            scheduler.start();
            endStep();
            for (int steps = 0; running; ) {
                if (step()) {
                    spinWait.reset();
                    if (++steps % STEPS_PER_GLANCE == 0) {
                        glance();
                    }
                } else {
                    idle();
                }
            }
        }
    }

    private boolean step() {
        boolean served = serveTriplet(spinWait.isAtStart() && !scheduler.isBusy());
        Runnable task = inbox.poll();
        if (task != null) {
            task.run();
            endStep();
        }
        return served || task != null;
    }

    private boolean serveTriplet(boolean expected) {
        if (isHeldByDisk() || !tripletReader.take(expected)) {
            return false;
        }
        dispatcher.dispatch(tripletReader.number(), tripletReader.triplet());
        endStep();
        return true;
    }

    private boolean isHeldByDisk() {
        return lockstep && scheduler.isBusy();
    }

    private void endStep() {
        scheduler.flush();
        recorder.endStep();
    }

    private void idle() throws IOException {
        if (scheduler.isBusy()) {
            spinWait.skipSpinning();
        }
        if (spinWait.pause()) {
            if (spinWait.isYielding()) {
                glance();
            }
            return;
        }
        nextChores = chores();
        if (isHeldByDisk()) {
            block();
        } else {
            Wakeups.sleepUnlessTriplet(shmP, blocker);
        }
    }

    private void block() throws IOException {
        // Announce, then look once more. A thread that brings work does the reverse, so one of the two sees the other.
        asleep = true;
        long left = nextChores - timers.now();
        if (running && left > 0 && inbox.isEmpty()) {
            sockets.await(left);
        }
        asleep = false;
    }

    private void glance() throws IOException {
        if (timers.now() - lastChores > CHORES_EVERY) {
            sockets.poll();
            chores();
        }
    }

    /** Returns when they next need doing. */
    private long chores() {
        long now = timers.now();
        lastChores = now;
        timers.runDue(now);
        endStep();
        boolean overdue = holdLimit.next(now) <= now;
        if ((overdue || !afterTriplets.isEmpty()) && catchUp()) {
            holdLimit.enforce(now);
            while (!afterTriplets.isEmpty()) {
                afterTriplets.remove().run();
                endStep();
            }
        }
        return Math.min(Math.min(timers.next(), holdLimit.next(timers.now())), retirement(now));
    }

    /** Serves the triplets that are in shmP now. Returns false if the disk must finish first. */
    private boolean catchUp() {
        // The count may be one behind, when its last writer was stopped before advancing it.
        for (long last = shmP.count(); shmP.taken() <= last; ) {
            if (!serveTriplet(false)) {
                break;
            }
        }
        return !isHeldByDisk();
    }

    /** Stops a handler that was started on demand and has been unused for long enough, or says when that will be. */
    private long retirement(long now) {
        if (!onDemand || !clients.attached().isEmpty()) {
            return Long.MAX_VALUE;
        }
        long when = lastCompany + TimeUnit.MILLISECONDS.toNanos(5000);
        if (when <= now) {
            stop();
        }
        return when;
    }

    private boolean retire() {
        if (onDemand && clients.attached().size() == 1) {
            stop();
        }
        return !running;
    }

    private void takeBack(Client client) {
        responder.takeBack(client);
        recorder.count(Counter.TAKEN_BACK);
        layer.drop(client.proc, EventType.TAKEN_BACK);
        endStep();
    }

    /** Adds an observer in this process, before {@link #run}. */
    public void observe(Sink sink) {
        show(newObserver(sink, true));
    }

    private Observer newObserver(Sink sink, boolean follows) {
        return new Observer(sink, follows, observer -> execute(() -> show(observer)));
    }

    private void show(Observer observer) {
        Report.Setup setup = new Report.Setup(
                Jvm.pid(), settings.queueCount(), settings.get(Settings.FIFO), settings.get(Settings.READ_MILLIS) > 0);
        recorder.sendSnapshot(
                observer,
                setup,
                scheduler.writerPid(),
                layer.lists(),
                clients.attached().stream().map(client -> client.proc).toList());
    }

    /** Runs the task as a step of the loop. Any thread may call this. */
    @Override
    public void execute(Runnable task) {
        inbox.add(task);
        if (asleep) {
            sockets.wake();
        }
    }

    /** Any thread may call this. */
    public void stop() {
        running = false;
        sockets.wake();
    }

    /** Tells the clients that the handler has gone. */
    public void disconnect() throws IOException {
        sockets.close();
    }

    /** Tells the observers how the handler ended. */
    public void reportStop(int written) {
        recorder.stopped(written);
    }

    private final class Listener implements SocketServer.Listener {
        @Override
        public @Nullable Client attach(int pid, WakeupChannel wakeupChannel) {
            Client client = clients.add(pid, wakeupChannel);
            if (client != null) {
                shmP.setClientAsleep(client.proc.slot, false);
                recorder.report(EventType.ATTACH, client.proc);
                endStep();
            }
            return client;
        }

        @Override
        public void detach(Client client) {
            afterTriplets.add(() -> {
                layer.drop(client.proc, EventType.ABANDONED);
                recorder.report(EventType.DETACH, client.proc);
                clients.remove(client);
                lastCompany = timers.now();
            });
        }

        @Override
        public void observe(SocketChannel channel, boolean follows) throws IOException {
            Sink sink = new SocketSink(channel);
            afterTriplets.add(() -> show(newObserver(sink, follows)));
        }
    }
}
