package dev.bufcache.handler.observe;

import dev.bufcache.common.event.Report;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;

/** Sends reports to a tool in another process. */
public final class SocketSink implements Sink {
    /** The stream remembers every object that it has sent, until it is reset. */
    private static final int REPORTS_PER_RESET = 256;

    private final SocketChannel channel;
    private final ObjectOutputStream out;
    private int sent;

    /** The channel is in blocking mode. Nothing is written to it yet. */
    public SocketSink(SocketChannel channel) throws IOException {
        this.channel = channel;
        out = new ObjectOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16));
    }

    @Override
    public void accept(Report report) throws IOException {
        out.writeObject(report);
        if (sent++ % REPORTS_PER_RESET == 0) {
            out.reset();
        }
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
