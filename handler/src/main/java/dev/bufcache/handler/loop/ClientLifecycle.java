package dev.bufcache.handler.loop;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.channel.WakeupChannel;
import dev.bufcache.common.event.EventType;
import dev.bufcache.common.event.Report;
import dev.bufcache.handler.observe.Observer;
import dev.bufcache.handler.observe.Sink;
import dev.bufcache.handler.observe.SocketSink;
import dev.bufcache.handler.pool.Proc;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** What happens when a client attaches or dies, and when an observer connects. */
final class ClientLifecycle implements SocketServer.Listener {
    private static final int TRIPLETS_SHOWN = 8;

    /** Work that must come after the triplets already in shmP: a death must not overtake the dead client's release. */
    private final Queue<Runnable> deferred = new ArrayDeque<>();

    private final Wiring parts;

    ClientLifecycle(Wiring parts) {
        this.parts = parts;
    }

    @Override
    public @Nullable AttachedClient attach(int pid, int firstSlot, WakeupChannel wakeupChannel) {
        AttachedClient first = firstSlot < 0 ? null : parts.clients.inSlot(firstSlot);
        boolean isFurther = first != null && first.proc.pid == pid;
        AttachedClient client = parts.clients.add(
                slot -> isFurther ? requireNonNull(first).proc.further(slot) : new Proc(slot, pid), wakeupChannel);
        if (client != null) {
            parts.shmP.setClientAsleep(client.proc.slot, false);
            if (!isFurther) {
                parts.recorder.report(EventType.ATTACH, client.proc);
                parts.endStep.run();
            }
        }
        return client;
    }

    @Override
    public void detach(AttachedClient client) {
        deferred.add(() -> {
            // The first of a process's sockets to close stands for them all.
            if (!client.proc.slots.isEmpty()) {
                leave(client.proc);
            }
            parts.clients.remove(client);
            parts.idleExit.clientLeft(parts.timers.now());
        });
    }

    private void leave(Proc process) {
        parts.recorder.report(EventType.DETACH, process);
        // Its sleep ends first, or its own buffers would wake it.
        process.slots.stream()
                .sorted(Comparator.comparing(slot -> !slot.isAsleep()))
                .toList()
                .forEach(slot -> parts.kernel.drop(slot, EventType.ABANDONED));
        process.slots.clear();
    }

    @Override
    public void observe(SocketChannel channel, boolean follows) throws IOException {
        Sink sink = new SocketSink(channel);
        deferred.add(() -> observe(sink, follows));
    }

    void observe(Sink sink, boolean follows) {
        sendSnapshot(new Observer(sink, follows, behind -> parts.inbox.execute(() -> sendSnapshot(behind))));
    }

    private void sendSnapshot(Observer observer) {
        List<Proc> attached = parts.clients.attached().stream()
                .map(client -> client.proc)
                .filter(proc -> proc.slot == proc.firstSlot && !proc.slots.isEmpty())
                .toList();
        parts.recorder.sendSnapshot(observer, parts.writers.pid(), parts.kernel.lists(), attached, sharedMemory());
    }

    private Report.SharedMemory sharedMemory() {
        long taken = parts.shmP.taken();
        return new Report.SharedMemory(
                LongStream.range(Math.max(0, taken - TRIPLETS_SHOWN), taken)
                        .flatMap(number -> parts.shmP.peek(number).stream())
                        .boxed()
                        .toList(),
                parts.responder.pairs());
    }

    boolean hasDeferredWork() {
        return !deferred.isEmpty();
    }

    void runDeferredWork() {
        while (!deferred.isEmpty()) {
            deferred.remove().run();
            parts.endStep.run();
        }
    }
}
