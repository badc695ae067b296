package dev.bufcache.handler.pool;

import dev.bufcache.common.event.Counter;
import dev.bufcache.common.event.EventType;
import dev.bufcache.common.event.Wait;
import dev.bufcache.common.shm.Reply;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The processes that getblk has refused, longest waiter first.
 *
 * <p>Normally a release wakes all who might use the buffer, and they race. Under fifo nobody is woken to race:
 * {@link BlockLayer} asks again for each in turn, before any newcomer is heard.
 */
class Sleepers {
    private final List<Proc> queue = new ArrayList<>();
    private final boolean fifo;
    private final Orders orders;
    final PoolListener events;

    Sleepers(boolean fifo, Orders orders, PoolListener events) {
        this.fifo = fifo;
        this.orders = orders;
        this.events = events;
    }

    void refuseUntilFree(Proc process, Buffer buffer) {
        process.awaited = buffer;
        buffer.wanted++;
        sleep(process, Wait.BUFFER, Counter.CASE_2);
        events.report(EventType.CASE_2, process, buffer);
        orders.answer(process, Reply.CASE_2);
    }

    void refuseUntilAnyFree(Proc process) {
        if (!process.isKernel()) {
            sleep(process, Wait.ANY, Counter.CASE_5);
            events.report(EventType.CASE_5, process);
            orders.answer(process, Reply.CASE_5);
        }
    }

    private void sleep(Proc process, Wait wait, Counter why) {
        process.waitsFor = wait;
        // Under fifo, one who is refused again keeps its place.
        if (!queue.contains(process)) {
            queue.add(process);
        }
        events.count(why);
        events.count(Counter.SLEEPS);
        // One that found only delayed writes was beaten by nobody.
        if (process.woken && !fifo && process.foundByCase != Reply.CASE_4) {
            events.count(Counter.LOST_RACES);
        }
    }

    /** Wakes those who wait for any buffer, and those who wait for this one. */
    void wakeup(Buffer buffer) {
        for (int i = 0; !fifo && i < queue.size(); ) {
            Proc process = queue.get(i);
            Reply reply = process.waitsFor == Wait.ANY ? Reply.WOKEN_FROM_CASE_5 : Reply.WOKEN_FROM_CASE_2;
            if ((process.waitsFor == Wait.ANY || process.awaited == buffer) && wake(process)) {
                queue.remove(i);
                orders.answer(process, reply);
            } else {
                i++;
            }
        }
    }

    /** Under fifo, wakes the longest waiter whose reason for sleeping has gone, or returns null. */
    @Nullable
    Proc wakeLongestWaiter(boolean anyFree) {
        for (int i = 0; fifo && i < queue.size(); i++) {
            Proc process = queue.get(i);
            Buffer awaited = process.awaited;
            if (!process.isAsleep() || process.waitsFor == Wait.IO) {
                queue.remove(i--); // It was served on an earlier turn.
            } else if (awaited == null ? anyFree : !awaited.busy || awaited.block != process.block) {
                return wake(process) ? process : null;
            }
        }
        return null;
    }

    List<Proc> inOrder() {
        return queue;
    }

    boolean mustBeServedInTurn() {
        return fifo && !queue.isEmpty();
    }

    /** A write that was to free a buffer has failed. Asking again would only repeat it, so those who wait are told. */
    void failThoseWaitingForAny(String cause) {
        for (Proc process : List.copyOf(queue)) {
            if (process.waitsFor == Wait.ANY) {
                forget(process);
                orders.fail(process, Reply.IO_ERROR, cause);
            }
        }
    }

    /** Ends the process's sleep, of any kind, without an answer. */
    void forget(Proc process) {
        process.woken = false;
        if (process.isAsleep()) {
            queue.remove(process);
            events.report(EventType.FORGOTTEN, process, endSleep(process));
        }
    }

    /** Returns whether the process was woken, which it always is, except in {@link WakeOne}. */
    boolean wake(Proc process) {
        process.woken = true;
        process.sleptOn = process.awaited;
        events.count(Counter.WAKEUPS);
        events.report(EventType.WAKE, process, endSleep(process));
        return true;
    }

    /** Returns the buffer that the process slept on, if any. */
    private static @Nullable Buffer endSleep(Proc process) {
        Buffer awaited = process.awaited;
        if (awaited != null) {
            awaited.wanted--;
        }
        process.awaited = null;
        process.waitsFor = null;
        return awaited;
    }
}
