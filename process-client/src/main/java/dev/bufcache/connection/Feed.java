package dev.bufcache.connection;

import dev.bufcache.common.channel.Hello;
import dev.bufcache.common.channel.Sockets;
import dev.bufcache.common.event.Report;
import dev.bufcache.common.event.ReportCodec;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.launch.Jvm;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.concurrent.TimeUnit;

/** A handler's reports, as an observer in another process receives them. The first is a snapshot. */
public final class Feed implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 10;

    private final Folder folder;
    private final SocketChannel channel;
    private final DataInputStream in;

    private Feed(Folder folder, int role) {
        this.folder = folder;
        try {
            channel = Sockets.connect(folder);
        } catch (IOException e) {
            throw folder.handlerGone();
        }
        in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel), 1 << 16));
        Hello.send(channel, role, Jvm.pid());
    }

    public static Feed follow(Folder folder) {
        return new Feed(folder, Hello.OBSERVER);
    }

    /** The pool as it is once every triplet sent so far has been served. */
    public static Report.Snapshot snapshot(Folder folder) {
        try (Feed feed = new Feed(folder, Hello.STATUS)) {
            feed.awaitFirstByte();
            return (Report.Snapshot) feed.next();
        }
    }

    private void awaitFirstByte() {
        try (Selector selector = Selector.open()) {
            SelectionKey key = channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
            if (selector.select(TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS)) == 0) {
                throw new Failure(
                        Failure.Kind.NO_HANDLER,
                        "The handler in " + folder.path() + " has not answered for " + PATIENCE_SECONDS
                                + " s. If it was stopped with Ctrl-Z, resume it with fg.");
            }
            key.cancel();
            channel.configureBlocking(true);
        } catch (IOException e) {
            throw folder.handlerGone();
        }
    }

    /** Blocks until there is a report. Throws when the handler has gone, or another thread closes the feed. */
    public Report next() {
        try {
            in.mark(Integer.BYTES);
            Hello.checkWelcome(in.readInt());
            in.reset();
            return ReportCodec.read(in);
        } catch (IOException e) {
            throw folder.handlerGone();
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            // Nothing was being written.
        }
    }
}
