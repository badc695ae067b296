package dev.bufcache.handler.disk;

import dev.bufcache.common.Failure;
import dev.bufcache.common.Folder;
import dev.bufcache.common.FolderLock;
import dev.bufcache.common.shm.Frames;
import dev.bufcache.common.shm.SharedFile;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The writer process. It copies frames from the shared file to the disk image until its standard input ends.
 *
 * <p>An order is a frame's number and whether to force the disk. A result is an error's text, or empty. Results come in
 * the order of the orders, and one force serves all the orders that arrived together.
 */
public final class WriterMain {
    /** In an order that only forces. */
    public static final int NO_FRAME = -1;

    private record Result(String error, boolean forced) {}

    private final Disk disk;
    private final Frames frames;

    private WriterMain(Disk disk, Frames frames) {
        this.disk = disk;
        this.frames = frames;
    }

    /** The arguments are the cache's folder and the handler's pid. */
    public static void main(String[] args) throws IOException {
        Folder folder = new Folder(Path.of(args[0]));
        try (FolderLock lock = FolderLock.joinAsWriter(folder, Long.parseLong(args[1]))) {
            if (lock != null) {
                new WriterMain(
                                Disk.open(folder.disk()),
                                SharedFile.open(folder.shared()).frames())
                        .serve();
            }
        } catch (EOFException noMoreOrders) {
            // The handler is done with us, or dead.
        }
    }

    private void serve() throws IOException {
        DataInputStream orders = new DataInputStream(System.in);
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
        List<Result> results = new ArrayList<>();
        while (true) {
            do {
                results.add(new Result(write(orders.readInt()), orders.readBoolean()));
            } while (orders.available() > 0);
            String forceError = results.stream().anyMatch(Result::forced) ? force() : "";
            for (Result result : results) {
                out.writeUTF(result.forced() && result.error().isEmpty() ? forceError : result.error());
            }
            out.flush();
            results.clear();
        }
    }

    private String write(int frame) {
        try {
            if (frame != NO_FRAME) {
                disk.write(frames, frame);
            }
            return "";
        } catch (IOException e) {
            return Failure.reason(e);
        }
    }

    private String force() {
        try {
            disk.force();
            return "";
        } catch (IOException e) {
            return Failure.reason(e);
        }
    }
}
