package dev.bufcache.handler.disk;

import dev.bufcache.common.file.FileFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.HashSet;
import java.util.Set;

/**
 * The table at the end of the image. For each handler that has used the disk, it has the run number and how often that
 * run has forced the disk. A count is written after its force, so a power cut can leave it too low but never too high.
 */
final class RunTable {
    private static final int ROW = 16;
    private static final int FORCES = 8;

    private final FileChannel file;
    private final long start;

    /** The run that this process works for, and where its row is. */
    private int run;

    private long row = -1;
    private long highest;

    RunTable(FileChannel file, long start) {
        this.file = file;
        this.start = start;
    }

    /** The least length that the file needs, if its last row is to be whole. */
    long length() throws IOException {
        return start + (Math.max(0, file.size() - start) + ROW - 1) / ROW * ROW;
    }

    void add(int newRun) throws IOException {
        run = newRun;
        row = length();
        setForces(0);
    }

    /** Takes the last row, which must be that run's. */
    void join(int lastRun) throws IOException {
        run = lastRun;
        row = Math.max(start, file.size() - ROW);
    }

    int current() {
        return run;
    }

    /** The current run's count, or -1 if it has gone or has fallen, because something else has written the file. */
    synchronized long forces() throws IOException {
        long forces = forcesAt(row, run);
        highest = Math.max(highest, forces);
        return forces < highest ? -1 : forces;
    }

    synchronized void setForces(long forces) throws IOException {
        FileFormat.writeFully(file, FileFormat.buffer(ROW).putInt(0, run).putLong(FORCES, forces), row);
        highest = forces;
    }

    /** The runs that began after this one, or none if it has no row. */
    Set<Integer> after(int earlier) throws IOException {
        Set<Integer> later = new HashSet<>();
        ByteBuffer bytes = FileFormat.buffer(ROW);
        for (long at = row; at >= start && FileFormat.readFully(file, bytes.clear(), at); at -= ROW) {
            if (bytes.getInt(0) == earlier) {
                return later;
            }
            later.add(bytes.getInt(0));
        }
        return Set.of();
    }

    /** An earlier run's count, or 0 if a power cut took its row. */
    long forcesOf(int earlier) throws IOException {
        long forces = -1;
        for (long at = row - ROW; at >= start && forces < 0; at -= ROW) {
            forces = forcesAt(at, earlier);
        }
        return Math.max(0, forces);
    }

    private long forcesAt(long at, int wanted) throws IOException {
        ByteBuffer bytes = FileFormat.buffer(ROW);
        return FileFormat.readFully(file, bytes, at) && bytes.getInt(0) == wanted ? bytes.getLong(FORCES) : -1;
    }
}
