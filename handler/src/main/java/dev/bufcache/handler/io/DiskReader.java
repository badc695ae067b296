package dev.bufcache.handler.io;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.channel.SpinWait;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.shm.Frames;
import dev.bufcache.common.shm.Reply;
import dev.bufcache.handler.disk.Disk;
import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads blocks on a thread of its own, in the order asked, so that the loop never waits for the disk. */
public final class DiskReader {
    private static final Logger LOG = LoggerFactory.getLogger(DiskReader.class);

    private final BlockingQueue<Transfer> queue = new LinkedBlockingQueue<>();
    private final SpinWait spinWait = new SpinWait();
    private final Disk disk;
    private final Frames frames;
    private final Executor loop;

    public DiskReader(Disk disk, Frames frames, Executor loop) {
        this.disk = disk;
        this.frames = frames;
        this.loop = loop;
        Jvm.daemon("disk reader", this::serve);
    }

    void read(Transfer transfer) {
        queue.add(transfer);
    }

    private void serve() {
        try {
            while (true) {
                spinWait.reset();
                spinWait.skipSpinning();
                while (queue.isEmpty() && spinWait.pause()) {
                    // One miss tends to follow another.
                }
                perform(queue.take());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void perform(Transfer transfer) {
        try {
            Disk.Found found = disk.read(transfer.block(), frames, transfer.frame());
            if (found == Disk.Found.FORCED) {
                LOG.warn(
                        "The last write of block {} was not forced and is not whole, as after a power cut. The block has its last forced version.",
                        Block.name(transfer.block()));
            }
            if (found != Disk.Found.CORRUPT) {
                loop.execute(() -> transfer.whenDone().accept(Reply.DONE, ""));
            } else {
                fail(transfer, Reply.CORRUPT, "is corrupt on disk (its checksum is wrong)");
            }
        } catch (IOException e) {
            fail(transfer, Reply.IO_ERROR, "could not be read (" + Failure.reason(e) + ")");
        }
    }

    private void fail(Transfer transfer, Reply outcome, String problem) {
        loop.execute(
                () -> transfer.whenDone().accept(outcome, "block " + Block.name(transfer.block()) + " " + problem));
    }
}
