package dev.bufcache.handler.disk;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.FileIdentities;
import dev.bufcache.common.shm.Frames;
import dev.bufcache.common.shm.SharedFile;
import dev.bufcache.common.shm.WriterMailbox;
import dev.bufcache.common.shm.WriterMailbox.Order;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The writer's work: it copies frames from the shared file to the disk image. One force serves all the orders of a batch. */
final class BatchWriter {
    private interface Step {
        void run() throws IOException;
    }

    private final Disk disk;
    private final Frames frames;
    private final FileIdentities files;

    BatchWriter(Disk disk, SharedFile shared, FileIdentities files) throws IOException {
        this.disk = disk;
        this.files = files;
        frames = shared.frames();
        disk.joinRun(shared.header().run());
    }

    /** Returns each order's error, or nothing. */
    List<String> serve(List<Order> orders) {
        String diskError = attempt("", disk::takeTurn);
        String[] errors = new String[orders.size()];
        String writeError = "";
        for (int start = 0, end; start < orders.size(); start = end) {
            int[] neighbours = neighbours(orders.subList(start, orders.size()));
            end = start + neighbours.length;
            String error = neighbours[0] == WriterMailbox.NO_FRAME
                    ? ""
                    : attempt(diskError, () -> disk.write(frames, neighbours));
            Arrays.fill(errors, start, end, error);
            writeError = either(writeError, error);
        }
        boolean force = false;
        for (Order order : orders) {
            force |= order.forced();
        }
        String forceError = force ? attempt(diskError, this::force) : "";
        for (int i = 0; i < orders.size(); i++) {
            // A failed write may have spoilt an earlier write of its block, which a sync was to force.
            String error = orders.get(i).frame() == WriterMailbox.NO_FRAME ? writeError : errors[i];
            errors[i] = orders.get(i).forced() ? either(error, forceError) : error;
        }
        return Arrays.asList(errors);
    }

    /** The frames of the first order and of those after it that can be written with it. */
    private int[] neighbours(List<Order> orders) {
        int first = orders.get(0).frame();
        int count = 1;
        while (first != WriterMailbox.NO_FRAME
                && count < orders.size()
                && orders.get(count).frame() != WriterMailbox.NO_FRAME
                && disk.canJoin(
                        frames.block(first),
                        count,
                        frames.block(orders.get(count).frame()))) {
            count++;
        }
        int[] joined = new int[count];
        Arrays.setAll(joined, i -> orders.get(i).frame());
        return joined;
    }

    /** Data that is forced into a deleted file is not on disk. */
    private void force() throws IOException {
        disk.force();
        files.check();
    }

    private static String either(String error, String other) {
        return error.isEmpty() ? other : error;
    }

    /** Runs the step, unless there is an error already. Returns the error, or nothing. */
    private static String attempt(String error, Step step) {
        try {
            if (error.isEmpty()) {
                step.run();
            }
            return error;
        } catch (IOException e) {
            return Failure.reason(e);
        }
    }
}
