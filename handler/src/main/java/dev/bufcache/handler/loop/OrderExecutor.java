package dev.bufcache.handler.loop;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.block.Limits;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.launch.Bug;
import dev.bufcache.common.launch.Settings;
import dev.bufcache.common.shm.DelayedWriteTable;
import dev.bufcache.common.shm.Frames;
import dev.bufcache.common.shm.Reply;
import dev.bufcache.common.shm.SharedFile;
import dev.bufcache.common.shm.ShmM;
import dev.bufcache.common.shm.SpaceReserver;
import dev.bufcache.common.shm.WriterMailbox;
import dev.bufcache.handler.disk.Disk;
import dev.bufcache.handler.io.DiskScheduler;
import dev.bufcache.handler.io.Transfer;
import dev.bufcache.handler.pool.Buffer;
import dev.bufcache.handler.pool.Kernel;
import dev.bufcache.handler.pool.Orders;
import dev.bufcache.handler.pool.PoolListener;
import dev.bufcache.handler.pool.Proc;
import dev.bufcache.handler.pool.Sync;
import java.io.IOException;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Carries out the pool's orders on the real things: shmM, the frames and the drives. */
final class OrderExecutor implements Orders {
    private final Clients clients;
    private final Responder responder;
    private final DiskScheduler scheduler;
    private final ShmM shmM;
    private final Frames frames;
    private final SpaceReserver space;
    private final DelayedWriteTable delayedWrites;
    private final int run;

    /** The frame that each slot's client fills when it writes. */
    private final int[] spares = IntStream.range(0, Limits.CLIENTS).toArray();

    private long version;

    final Kernel kernel;

    OrderExecutor(
            Settings settings,
            Bug bug,
            SharedFile shared,
            SpaceReserver space,
            Clients clients,
            Responder responder,
            DiskScheduler scheduler,
            PoolListener events) {
        this.space = space;
        this.clients = clients;
        this.responder = responder;
        this.scheduler = scheduler;
        shmM = shared.shmM();
        frames = shared.frames();
        delayedWrites = shared.delayedWrites();
        run = shared.header().run();
        for (int slot = 0; slot < spares.length; slot++) {
            shmM.setSpare(slot, spares[slot]);
        }
        kernel = new Kernel(
                settings.get(Settings.BUFFERS), settings.queueCount(), settings.get(Settings.FIFO), bug, this, events);
    }

    /** Puts in the pool the blocks that it is to start with. */
    void preload(Settings settings, Disk disk) throws IOException {
        Set<Long> dirty = Set.copyOf(settings.get(Settings.DIRTY));
        Frames scratch = Frames.scratch(disk.geometry().blockSize());
        for (long block : settings.get(Settings.CACHED)) {
            if (disk.geometry().contains(block) && disk.read(block, scratch, 0) != Disk.Found.CORRUPT) {
                Buffer buffer = kernel.preload(block, dirty.contains(block));
                space.reserve(buffer.frame);
                frames.record(buffer.frame).put(scratch.record(0));
                if (dirty.contains(block)) {
                    commit(buffer, buffer.frame);
                }
            }
        }
        settings.get(Settings.FREE).forEach(kernel::releaseOwn);
    }

    @Override
    public void answer(Proc process, Reply reply) {
        responder.answer(client(process), reply);
    }

    @Override
    public void fail(Proc process, Reply reply, String cause) {
        AttachedClient client = client(process);
        responder.fail(client, client.requestNumber, client.request.asks(), reply, cause);
    }

    @Override
    public @Nullable String reserve(Buffer buffer) {
        try {
            space.reserve(buffer.frame);
            return null;
        } catch (IOException e) {
            return "the shared file has no room for buffer " + buffer.index + " (" + Failure.reason(e) + ")";
        }
    }

    @Override
    public void fill(Buffer buffer, Proc holder) {
        int filled = spares[holder.slot];
        spares[holder.slot] = buffer.frame;
        commit(buffer, filled);
        shmM.setSpare(holder.slot, spares[holder.slot]);
    }

    private void commit(Buffer buffer, int frame) {
        frames.seal(frame, buffer.block(), run, ++version);
        // This one store is the write: from here on it outlives any process.
        delayedWrites.set(buffer.index, frame);
        buffer.frame = frame;
    }

    @Override
    public void read(Buffer buffer, Mode mode) {
        scheduler.read(
                new Transfer(
                        buffer.block(),
                        buffer.frame,
                        false,
                        (outcome, cause) -> kernel.readDone(buffer, outcome, cause)),
                mode == Mode.ASYNCHRONOUS);
    }

    @Override
    public void write(Buffer buffer, Mode mode) {
        scheduler.write(
                new Transfer(buffer.block(), buffer.frame, mode == Mode.FORCED, (outcome, cause) -> {
                    if (outcome == Reply.DONE) {
                        delayedWrites.set(buffer.index, DelayedWriteTable.NONE);
                    }
                    kernel.writeDone(buffer, outcome == Reply.DONE ? null : cause);
                }),
                mode == Mode.ASYNCHRONOUS);
    }

    @Override
    public void force(Sync sync) {
        scheduler.write(
                new Transfer(
                        Block.NONE,
                        WriterMailbox.NO_FRAME,
                        true,
                        (outcome, cause) -> kernel.forceDone(sync, outcome == Reply.DONE ? null : cause)),
                false);
    }

    private AttachedClient client(Proc process) {
        return requireNonNull(clients.inSlot(process.slot));
    }
}
