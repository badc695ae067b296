package dev.bufcache.handler.disk;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.FileIdentities;
import dev.bufcache.common.shm.Frames;
import dev.bufcache.common.shm.SharedFile;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The writer's work: it copies frames from the shared file to the disk image.
 *
 * <p>An order is a frame's number and whether to force the disk. A result is an error's text, or empty. Results come in
 * the order of the orders, and one force serves all the orders that arrived together.
 */
public final class BatchWriter {
    /** In an order that only forces. */
    public static final int NO_FRAME = -1;

    private record Order(int frame, boolean forced) {}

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

    /** Waits for an order, and serves it with all that have arrived by then. */
    void serveBatch(DataInputStream in, DataOutputStream out) throws IOException {
        List<Order> orders = new ArrayList<>();
        do {
            orders.add(new Order(in.readInt(), in.readBoolean()));
        } while (in.available() > 0);

        String diskError = attempt("", disk::takeTurn);
        List<String> errors = new ArrayList<>();
        String writeError = "";
        boolean force = false;
        for (Order order : orders) {
            String error = order.frame == NO_FRAME ? "" : attempt(diskError, () -> disk.write(frames, order.frame));
            errors.add(error);
            writeError = either(writeError, error);
            force |= order.forced;
        }
        String forceError = force ? attempt(diskError, this::force) : "";

        for (int i = 0; i < orders.size(); i++) {
            // A failed write may have spoilt an earlier write of its block, which a sync was to force.
            String error = orders.get(i).frame == NO_FRAME ? writeError : errors.get(i);
            out.writeUTF(orders.get(i).forced ? either(error, forceError) : error);
        }
        out.flush();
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
