package dev.bufcache.handler.loop;

import dev.bufcache.common.channel.SpinWait;
import dev.bufcache.common.shm.Request;
import dev.bufcache.common.shm.ShmP;
import dev.bufcache.common.shm.Triplet;
import dev.bufcache.common.shm.TripletReader;
import dev.bufcache.common.shm.Wakeups;
import dev.bufcache.handler.io.DiskScheduler;
import dev.bufcache.handler.pool.BlockLayer;
import dev.bufcache.handler.pool.Proc;
import java.io.IOException;
import java.util.function.BooleanSupplier;

/** The endless getblk/brelse loop. Its one thread owns the pool, and never waits for a disk, a timer or an observer. */
final class Loop {
    void run() throws IOException {
        while (running) {
            boolean served = serveTriplet(spinWait.isAtStart() && !scheduler.isBusy());
            boolean ranTask = runTask(); // Such as the end of a disk transfer.
            if (served || ranTask) {
                carryOn();
            } else {
                sleepWhenIdle();
            }
        }
    }

    /** Takes a triplet from shmP, and runs getblk or brelse. Those answer through {@link Responder}, in shmM. */
    private boolean serveTriplet(boolean expectedSoon) {
        if (scheduler.holdsBackRequests() || !triplets.take(expectedSoon)) {
            return false;
        }
        Client client = checker.accept(triplets.number(), triplets.triplet());
        if (client != null) {
            Proc process = client.proc;
            switch (client.call) {
                // getblk answers with the pair (pid, 1), or with (pid, 2) and puts the process to sleep.
                case BREAD, GETBLK, BREADA -> layer.ask(process, client.call, client.block, client.ahead);
                // brelse wakes the sleepers, and each then sends its triplet again.
                case RELEASE -> release(process, Triplet.argument(triplets.triplet()) == 1);
                case BAWRITE, BWRITE -> layer.write(process, client.call);
                case SYNC -> layer.sync(process);
                default -> controls.run(client);
            }
        }
        endStep.run();
        return true;
    }

    private void release(Proc process, boolean asDelayedWrite) {
        if (asDelayedWrite) {
            layer.write(process, Request.RELEASE);
        } else {
            layer.brelse(process);
        }
    }

    /** Spins for a moment, since the next triplet often comes at once. Then blocks, until a client or a thread wakes it. */
    private void sleepWhenIdle() throws IOException {
        if (scheduler.isBusy()) {
            spinWait.skipSpinning();
        }
        if (spinWait.pause()) {
            if (spinWait.isYielding()) {
                housekeeping.runIfDue(catchUp);
            }
            return;
        }
        housekeeping.run(catchUp);
        if (scheduler.holdsBackRequests()) {
            block();
        } else {
            Wakeups.sleepUnlessTriplet(shmP, blocker);
        }
    }

    private void block() throws IOException {
        inbox.sleepUnlessTask(housekeeping.nanosUntilDue());
    }

    private boolean runTask() {
        Runnable task = inbox.poll();
        if (task != null) {
            task.run();
            endStep.run();
        }
        return task != null;
    }

    /** A loop that is never idle must still see to its timers and sockets. */
    private void carryOn() throws IOException {
        spinWait.reset();
        if (++steps % STEPS_PER_CLOCK_READ == 0) {
            housekeeping.runIfDue(catchUp);
        }
    }

    /** Serves the triplets that are in shmP now. Returns false if the disk must finish first. */
    private boolean serveWaitingTriplets() {
        // The count may be one behind, when its last writer was stopped before advancing it.
        long last = shmP.count();
        while (shmP.taken() <= last && serveTriplet(false)) {
            // Served.
        }
        return !scheduler.holdsBackRequests();
    }

    /** Any thread may call this. */
    void stop() {
        running = false;
        inbox.execute(() -> {}); // Wakes it.
    }

    // The parts stand last, so that the story can come first. Wiring makes them.

    private static final int STEPS_PER_CLOCK_READ = 64;

    private final SpinWait spinWait = new SpinWait();
    private final Wakeups.Blocker<IOException> blocker = this::block;
    private final BooleanSupplier catchUp = this::serveWaitingTriplets;
    private final ShmP shmP;
    private final TripletReader triplets;
    private final TripletChecker checker;
    private final BlockLayer layer;
    private final ControlRequests controls;
    private final DiskScheduler scheduler;
    private final Inbox inbox;
    private final Housekeeping housekeeping;
    private final Runnable endStep;
    private volatile boolean running = true;
    private int steps;

    Loop(Wiring parts) {
        shmP = parts.shmP;
        triplets = parts.triplets;
        checker = parts.checker;
        layer = parts.layer;
        controls = parts.controls;
        scheduler = parts.scheduler;
        inbox = parts.inbox;
        housekeeping = parts.housekeeping;
        endStep = parts.endStep;
    }
}
