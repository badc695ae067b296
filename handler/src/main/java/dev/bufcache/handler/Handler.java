package dev.bufcache.handler;

import dev.bufcache.common.Failure;
import dev.bufcache.common.Folder;
import dev.bufcache.common.FolderLock;
import dev.bufcache.common.Geometry;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.launch.Settings;
import dev.bufcache.common.shm.SharedFile;
import dev.bufcache.handler.disk.Disk;
import dev.bufcache.handler.disk.Recovery;
import dev.bufcache.handler.loop.Loop;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** One handler's life in a folder: take it, recover what a predecessor left, run the loop, and leave the disk whole. */
final class Handler {
    private static final Geometry DEFAULT_DISK = new Geometry(1, 1024, 1024);

    /** Hears that clients can attach. */
    interface Ready {
        void ready(Loop loop, Geometry geometry, int recovered);
    }

    private final Folder folder;
    private final Settings settings;
    private final CompletableFuture<Void> stopWanted;

    Handler(Folder folder, Settings settings, CompletableFuture<Void> stopWanted) {
        this.folder = folder;
        this.settings = settings;
        this.stopWanted = stopWanted;
    }

    void run(Ready ready) {
        try (FolderLock lock = FolderLock.take(folder)) {
            // A handler that was started on demand is a store's, which may have been cleaned up while this JVM started.
            if (settings.isOnDemand() && !Files.exists(folder.store())) {
                Files.delete(folder.lock());
                throw Failure.failed(
                        "The store in " + folder.path() + " has just been deleted. Make another with store init.");
            }
            SharedFile left = Files.exists(folder.shared()) ? SharedFile.open(folder.shared()) : null;
            try (Disk disk = openDisk(left)) {
                int run = beginRun(disk);
                int recovered = left != null && left.header().diskId() == disk.id() ? flush(left, disk) : 0;
                serve(disk, run, recovered, ready);
            }
        } catch (IOException e) {
            throw Failure.cannot("run a handler in " + folder.path(), e);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void serve(Disk disk, int run, int recovered, Ready ready) throws IOException {
        SharedFile shared = SharedFile.create(
                folder.shared(),
                new SharedFile.Header(
                        settings.buffers, disk.geometry(), Jvm.pid(), run, disk.id(), settings.holdMillis));
        Loop loop = new Loop(folder, settings, shared, disk);
        int written;
        try (Closeable clients = loop::hangUp) {
            stopWanted.thenRun(loop::stop);
            ready.ready(loop, disk.geometry(), recovered);
            loop.run();
            Files.deleteIfExists(folder.socket());
            written = settings.disposable ? 0 : flush(shared, disk);
            Files.deleteIfExists(folder.shared());
        }
        loop.reportStop(written);
    }

    private int beginRun(Disk disk) {
        int run = ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE);
        try {
            disk.beginRun(run);
        } catch (IOException e) {
            throw Failure.failed("Cannot write to " + folder.disk() + ": " + Failure.reason(e)
                    + ". Nothing is lost. Make room on the disk or mend it, and start the handler again.");
        }
        return run;
    }

    private int flush(SharedFile shared, Disk disk) {
        try {
            return Recovery.flush(shared, disk);
        } catch (IOException e) {
            throw Failure.failed("Cannot put the delayed writes in " + folder.disk() + ": " + Failure.reason(e)
                    + ". They are safe in " + folder.shared()
                    + ". Make room on the disk or mend it, and the next handler will write them.");
        }
    }

    private Disk openDisk(@Nullable SharedFile left) throws IOException {
        Disk disk = Files.exists(folder.disk()) ? Disk.open(folder.disk()) : null;
        if (left != null && (disk == null || disk.id() != left.header().diskId()) && Recovery.isNeeded(left)) {
            throw Failure.usage(folder.shared() + " holds delayed writes for a disk image that is no longer at "
                    + folder.disk() + ". Put that image back, or delete this file to give the writes up.");
        }
        Geometry base = disk == null ? DEFAULT_DISK : disk.geometry();
        Geometry wanted = new Geometry(
                or(settings.devices, base.devices()),
                or(settings.blocks, base.blocks()),
                or(settings.blockSize, base.blockSize()));
        if (disk == null) {
            Disk.create(folder.disk(), wanted);
            return Disk.open(folder.disk());
        } else if (!wanted.equals(base)) {
            throw Failure.usage(folder.disk() + " was made with --blocks " + base.blocks() + " --block-size "
                    + base.blockSize() + " --devices " + base.devices()
                    + ", and a disk keeps its own. Leave those options out, or choose another --dir.");
        }
        return disk;
    }

    private static int or(int setting, int otherwise) {
        return setting == Settings.UNSET ? otherwise : setting;
    }
}
