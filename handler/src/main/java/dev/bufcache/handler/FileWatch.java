package dev.bufcache.handler;

import dev.bufcache.common.file.FileIdentities;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.launch.Jvm;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Notices the loss of a handler's file. It has a thread, because the loop must not wait for a slow file system. */
final class FileWatch implements Closeable {
    /** The system reports a deletion at once. To find a moved folder or an overwritten file, we look this often. */
    private static final long EVERY = TimeUnit.SECONDS.toNanos(1);

    private final @Nullable WatchService reports;
    private volatile boolean closed;

    FileWatch(Folder folder, FileIdentities files, Runnable whenLost) {
        reports = subscribe(folder.path());
        Jvm.daemon("file watch", () -> {
            while (!closed && files.loss().isEmpty()) {
                await();
            }
            if (!closed) {
                whenLost.run();
            }
        });
    }

    private static @Nullable WatchService subscribe(Path folder) {
        WatchService service = null;
        try {
            service = folder.getFileSystem().newWatchService();
            folder.register(service, StandardWatchEventKinds.ENTRY_CREATE, StandardWatchEventKinds.ENTRY_DELETE);
        } catch (IOException tooManyWatches) {
            // The regular look finds everything too.
        }
        return service;
    }

    private void await() {
        if (reports == null) {
            LockSupport.parkNanos(EVERY);
            return;
        }
        try {
            WatchKey key = reports.poll(EVERY, TimeUnit.NANOSECONDS);
            if (key != null) {
                key.pollEvents();
                key.reset();
            }
        } catch (ClosedWatchServiceException | InterruptedException e) {
            closed = true;
        }
    }

    @Override
    public void close() throws IOException {
        closed = true;
        if (reports != null) {
            reports.close();
        }
    }
}
