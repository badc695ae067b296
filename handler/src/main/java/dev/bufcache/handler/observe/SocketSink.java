package dev.bufcache.handler.observe;

import dev.bufcache.common.event.Report;
import dev.bufcache.common.event.ReportCodec;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;

/** Sends reports to a tool in another process. */
public final class SocketSink implements Sink {
    private final SocketChannel channel;
    private final DataOutputStream out;

    /** The channel is in blocking mode. */
    public SocketSink(SocketChannel channel) {
        this.channel = channel;
        out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16));
    }

    @Override
    public void accept(Report report) throws IOException {
        ReportCodec.write(report, out);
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
