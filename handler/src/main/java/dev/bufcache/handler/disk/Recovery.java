package dev.bufcache.handler.disk;

import dev.bufcache.common.shm.DelayedWriteTable;
import dev.bufcache.common.shm.Frames;
import dev.bufcache.common.shm.SharedFile;
import java.io.IOException;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts a shared file's delayed writes on disk: a dead handler's at start, and our own at exit.
 *
 * <p>It changes nothing in the shared file, so it can be killed at any point and run again. No writer may be alive.
 */
public final class Recovery {
    private static final Logger LOG = LoggerFactory.getLogger(Recovery.class);

    private Recovery() {}

    public static boolean isNeeded(SharedFile shared) {
        return shared.delayedWrites().count(shared.header().buffers()) > 0;
    }

    /** Returns how many blocks it wrote. They are forced, so the shared file may then go. */
    public static int flush(SharedFile shared, Disk disk) throws IOException {
        disk.takeTurn();
        DelayedWriteTable delayed = shared.delayedWrites();
        Frames frames = shared.frames();
        Frames onDisk = Frames.scratch(disk.geometry().blockSize());
        Set<Integer> laterRuns = disk.runsAfter(shared.header().run());
        int written = 0;
        for (int buffer = 0; buffer < shared.header().buffers(); buffer++) {
            int frame = delayed.frame(buffer);
            if (frame == DelayedWriteTable.NONE) {
                continue;
            }
            // After a power cut the file's pages may be of different ages. Neither check can fail after a mere kill.
            if (frame < 0
                    || frame >= shared.header().layout().frames()
                    || !frames.isSealed(frame)
                    || frames.run(frame) != shared.header().run()) {
                LOG.warn("The delayed write in buffer {} was damaged, as by a power cut, and is lost.", buffer);
            } else if (!isSuperseded(frames, frame, disk, onDisk, laterRuns)) {
                disk.write(frames, frame);
                written++;
            }
        }
        disk.force();
        return written;
    }

    /** A later run has written the disk if the user took the image or the shared file away, and then put it back. */
    private static boolean isSuperseded(Frames frames, int frame, Disk disk, Frames onDisk, Set<Integer> laterRuns) {
        try {
            return disk.read(frames.block(frame), onDisk, 0) != Disk.Found.CORRUPT
                    && !onDisk.isBlank(0)
                    && (onDisk.run(0) == frames.run(frame)
                            ? onDisk.version(0) > frames.version(frame)
                            : laterRuns.contains(onDisk.run(0)));
        } catch (IOException unreadable) {
            return false;
        }
    }
}
