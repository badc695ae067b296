package dev.bufcache.handler.loop;

import dev.bufcache.common.block.Limits;
import dev.bufcache.common.shm.Request;
import dev.bufcache.common.shm.Triplet;
import dev.bufcache.common.shm.TripletReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;

/**
 * Takes triplets from shmP in order, except that a client which has had its turn waits until the handler is next idle.
 *
 * <p>With more busy clients than processors, one that shares the handler's processor hardly ever runs. But those that wait
 * here fall asleep, and the operating system then gives it their processor. A client that is alone hardly waits at all.
 */
final class Turns {
    /** Requests for a buffer in one turn. It is long, because Linux takes milliseconds to move a process. */
    static final int TURN = 8000;

    /** A handler that others never leave idle must still serve those who wait. */
    static final long LONGEST_WAIT = TimeUnit.MILLISECONDS.toNanos(500);

    private record Taken(long number, long triplet) {}

    private final TripletReader reader;

    /** By slot. */
    private final int[] used = new int[Limits.CLIENTS];

    private final Deque<Taken> waiting = new ArrayDeque<>();
    private final Deque<Taken> due = new ArrayDeque<>();
    private long lastSeenEmpty;
    private long number;
    private long triplet;

    Turns(TripletReader reader) {
        this.reader = reader;
    }

    /** Returns whether there is a triplet to serve. */
    boolean take(boolean expectedSoon) {
        while (due.isEmpty() && reader.take(expectedSoon)) {
            number = reader.number();
            triplet = reader.triplet();
            int slot = Triplet.slot(triplet);
            Request request = Request.of(Triplet.type(triplet));
            boolean isWaiting = used[slot] > TURN;
            if (!isWaiting && (request == null || !request.asks() || ++used[slot] <= TURN)) {
                return true;
            }
            waiting.add(new Taken(number, triplet));
            if (isWaiting) {
                // It has given up, and its cancellation must follow its request at once.
                beginRound();
            }
        }
        Taken next = due.poll();
        if (next != null) {
            number = next.number;
            triplet = next.triplet;
        }
        return next != null;
    }

    /** Gives a new turn to all who wait. Returns whether a triplet that has waited is now to be served. */
    boolean beginRound() {
        for (Taken next = waiting.poll(); next != null; next = waiting.poll()) {
            used[Triplet.slot(next.triplet)] = 0;
            due.add(next);
        }
        return !due.isEmpty();
    }

    /** The loop calls this about once a millisecond while it is awake. */
    void limitWait(long now) {
        if (waiting.isEmpty() || now - lastSeenEmpty > LONGEST_WAIT) {
            lastSeenEmpty = now;
            beginRound();
        }
    }

    /** The client has gone, and its request must not be left for the next in its slot. */
    void forget(int slot) {
        used[slot] = 0;
        waiting.removeIf(taken -> Triplet.slot(taken.triplet) == slot);
        due.removeIf(taken -> Triplet.slot(taken.triplet) == slot);
    }

    long number() {
        return number;
    }

    long triplet() {
        return triplet;
    }
}
