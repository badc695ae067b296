package dev.bufcache.handler.disk;

import dev.bufcache.common.file.FileIdentities;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.file.FolderLock;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.shm.SharedFile;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** The writer process. It serves its handler's orders until its standard input ends. */
public final class WriterMain {
    private WriterMain() {}

    /** The arguments are the cache's folder and the handler's pid. */
    public static void main(String[] args) throws IOException {
        Folder folder = new Folder(Path.of(args[0]));
        int handlerPid = Integer.parseInt(args[1]);
        FileIdentities files = new FileIdentities();
        try (FileChannel disk = files.open(folder.disk())) {
            SharedFile shared = SharedFile.open(folder.shared());
            // Either name may have passed to another handler's file since the fork.
            if (shared.header().handlerPid() == handlerPid && FolderLock.joinAsWriter(disk, handlerPid)) {
                serve(new BatchWriter(new Disk(disk, folder.disk()), shared, files));
            }
        } catch (EOFException noMoreOrders) {
            // The handler is done with us, or dead.
        }
    }

    private static void serve(BatchWriter writer) throws IOException {
        DataInputStream orders = new DataInputStream(System.in);
        DataOutputStream results = new DataOutputStream(new BufferedOutputStream(Jvm.output()));
        while (true) {
            writer.serveBatch(orders, results);
        }
    }
}
