package dev.bufcache.handler.io;

import dev.bufcache.common.block.Limits;
import dev.bufcache.common.shm.Frames;
import dev.bufcache.common.shm.Reply;
import dev.bufcache.common.shm.SharedFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * What a drive's own cache does, for a replay. An asynchronous write is copied and counts as ended, and the writer gets the
 * copies in large batches. No other handler has one, since a kill would lose those copies.
 */
public final class WriteCache {
    /** A replay has one client, so the copies can use the spare frames of all the other slots. */
    public static final int CLIENTS = 1;

    /** One batch can gather while the writer has the other. */
    private static final int BATCH = (Limits.CLIENTS - CLIENTS) / 2;

    private final Deque<Integer> spareFrames = new ArrayDeque<>();
    private final List<Transfer> gathered = new ArrayList<>();

    /** By block, how many copies are not on disk yet. */
    private final Map<Long, Integer> unwritten = new HashMap<>();

    /** Transfers in their order, each of which says whether it could start. */
    private final Deque<BooleanSupplier> waiting = new ArrayDeque<>();

    private final Frames from;
    private final Frames to;
    private final DiskReader reader;
    private final Writers writers;
    private final Executor loop;
    private String error = "";

    public WriteCache(SharedFile shared, DiskReader reader, Writers writers, Executor loop) {
        from = shared.frames();
        to = shared.frames();
        this.reader = reader;
        this.writers = writers;
        this.loop = loop;
        IntStream.range(CLIENTS, Limits.CLIENTS).forEach(spareFrames::add);
    }

    /** A block is really read, so its last write must be on disk first. */
    void read(Transfer transfer) {
        startInTurn(() -> {
            boolean ready = !unwritten.containsKey(transfer.block());
            if (ready) {
                startUnlessFailed(transfer, reader::read);
            }
            return ready;
        });
    }

    void write(Transfer transfer) {
        startInTurn(() -> transfer.forced() ? force(transfer) : copy(transfer));
    }

    private void startInTurn(BooleanSupplier transfer) {
        waiting.add(transfer);
        startWaiting();
    }

    private void startWaiting() {
        while (!waiting.isEmpty() && waiting.element().getAsBoolean()) {
            waiting.remove();
        }
        if (gathered.size() >= BATCH || (!waiting.isEmpty() && !writers.isBusy())) {
            gathered.forEach(copy -> writers.expect().accept(copy));
            gathered.clear();
        }
    }

    private boolean copy(Transfer transfer) {
        Integer frame = spareFrames.poll();
        if (frame == null) {
            return false;
        }
        to.record(frame).put(from.record(transfer.frame()));
        unwritten.merge(transfer.block(), 1, Integer::sum);
        gathered.add(new Transfer(transfer.block(), frame, false, (outcome, cause) -> {
            error = error.isEmpty() ? cause : error;
            unwritten.computeIfPresent(transfer.block(), (block, copies) -> copies == 1 ? null : copies - 1);
            spareFrames.add(frame);
            startWaiting();
        }));
        loop.execute(() -> transfer.whenDone().accept(Reply.DONE, ""));
        return true;
    }

    /** It waits for every copy. */
    private boolean force(Transfer transfer) {
        if (!unwritten.isEmpty()) {
            return false;
        }
        startUnlessFailed(transfer.firstDoing(() -> loop.execute(this::startWaiting)), forced -> writers.expect()
                .accept(forced));
        return true;
    }

    /** Nobody waits for a copy, so the next transfer that somebody waits for reports its failure. */
    private void startUnlessFailed(Transfer transfer, Consumer<Transfer> device) {
        if (error.isEmpty()) {
            device.accept(transfer);
        } else {
            loop.execute(
                    () -> transfer.whenDone().accept(Reply.IO_ERROR, "an earlier write has failed (" + error + ")"));
        }
    }
}
