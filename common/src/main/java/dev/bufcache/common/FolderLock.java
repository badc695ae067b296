package dev.bufcache.common;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Who may touch a folder's disk: one handler, and the writers that it forked.
 *
 * <p>The handler locks byte 0 of the lock file and writes its pid there. Each writer locks the byte numbered by its own
 * pid. The kernel drops a lock when its process dies, so a held lock both proves that a writer lives and names it.
 */
public final class FolderLock implements AutoCloseable {
    private static final int PIDS = 1 << 22;
    private static final int PID_WIDTH = 12;
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(10);
    private static final long POLL = TimeUnit.MILLISECONDS.toNanos(2);

    private final FileChannel file;

    private FolderLock(FileChannel file) {
        this.file = file;
    }

    /** Takes the folder. On return no writer of an earlier handler is left, and none can start. */
    public static FolderLock take(Folder folder) throws IOException {
        while (true) {
            Object before = identity(folder);
            FolderLock lock = new FolderLock(FileFormat.openPrivate(folder.lock()));
            try {
                if (lock.file.tryLock(0, 1, false) == null) {
                    throw new Failure(
                            Failure.Kind.IN_USE,
                            "A handler is already running in " + folder.path() + ", with pid " + lock.livingOwner()
                                    + ". Use that one, stop it, or choose another --dir.");
                }
                // A lock on a file that has just been deleted would keep nobody out.
                if (before != null && before.equals(identity(folder))) {
                    String pid = Long.toString(ProcessHandle.current().pid());
                    byte[] line = (pid + " ".repeat(PID_WIDTH - 1 - pid.length()) + "\n").getBytes(US_ASCII);
                    FileFormat.writeFully(lock.file, ByteBuffer.wrap(line), 0);
                    lock.endWriters();
                    return lock;
                }
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
            lock.close();
        }
    }

    /** Registers this process as a writer of the given handler, or returns null if another has taken its place. */
    public static @Nullable FolderLock joinAsWriter(Folder folder, long handlerPid) throws IOException {
        FolderLock lock = new FolderLock(FileFormat.open(folder.lock()));
        // Lock, then look. A new handler signs, then looks for locks. So one of the two sees the other.
        lock.file.lock(ProcessHandle.current().pid(), 1, false);
        if (lock.owner() == handlerPid) {
            return lock;
        }
        lock.close();
        return null;
    }

    private void endWriters() throws IOException {
        long start = System.nanoTime();
        while (anyLocked(1, PIDS)) {
            int low = 1;
            for (int high = PIDS; high - low > 1; ) {
                int middle = (low + high) >>> 1;
                if (anyLocked(low, middle)) {
                    high = middle;
                } else {
                    low = middle;
                }
            }
            if (anyLocked(low, low + 1)) {
                ProcessHandle.of(low).ifPresent(ProcessHandle::destroyForcibly);
            }
            if (System.nanoTime() - start > PATIENCE) {
                throw Failure.failed(
                        "The last handler's writer, pid " + low + ", will not end. Try again when it has gone.");
            }
            LockSupport.parkNanos(POLL);
        }
    }

    private boolean anyLocked(int from, int to) throws IOException {
        try (FileLock probe = file.tryLock(from, to - from, false)) {
            return probe == null;
        }
    }

    /** A handler signs just after it locks, so its predecessor's pid may show for a moment. */
    private long livingOwner() throws IOException {
        long start = System.nanoTime();
        while (ProcessHandle.of(owner()).isEmpty() && System.nanoTime() - start < PATIENCE / 10) {
            LockSupport.parkNanos(POLL);
        }
        return owner();
    }

    private long owner() throws IOException {
        ByteBuffer line = ByteBuffer.allocate(PID_WIDTH);
        FileFormat.readFully(file, line, 0);
        String pid = new String(line.array(), US_ASCII).trim();
        return pid.matches("[0-9]+") ? Long.parseLong(pid) : -1;
    }

    private static @Nullable Object identity(Folder folder) throws IOException {
        try {
            return Files.readAttributes(folder.lock(), BasicFileAttributes.class)
                    .fileKey();
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
