package dev.bufcache.tools.bench;

import java.io.EOFException;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.channels.SocketChannel;
import java.util.Map;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;

/** A way for two JVMs to exchange a request, its answer and a release, with no cache behind it. */
interface Baseline {
    int FILE_BYTES = 1 << 17;
    int TRIPLET_BYTES = 12;
    int PAIR_BYTES = 8;

    /** The client's side of one exchange. */
    void ask() throws IOException;

    /** The server's side of this many. */
    void serve(int exchanges) throws IOException;

    /** One word each way, each on a cache line of its own, with nothing but spinning in between. */
    final class Floor implements Baseline {
        private static final VarHandle WORD =
                MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());
        private static final int PING = 0;
        private static final int PONG = 128;

        private final ByteBuffer shared;
        private long count;

        Floor(ByteBuffer file) {
            shared = file;
        }

        @Override
        public void ask() {
            WORD.setRelease(shared, PING, ++count);
            await(PONG);
        }

        @Override
        public void serve(int exchanges) {
            for (int i = 0; i < exchanges; i++) {
                count++;
                await(PING);
                WORD.setRelease(shared, PONG, count);
            }
        }

        private void await(int word) {
            while ((long) WORD.getAcquire(shared, word) != count) {
                Thread.onSpinWait();
            }
        }
    }

    /** A many-to-one ring for the triplets and a one-to-one ring for the pairs. */
    final class Agrona implements Baseline {
        private static final int RING_BYTES = (1 << 15) + RingBufferDescriptor.TRAILER_LENGTH;
        private static final int ASK = 1;
        private static final int RELEASE = 2;

        private final UnsafeBuffer message = new UnsafeBuffer(ByteBuffer.allocateDirect(TRIPLET_BYTES));
        private final MessageHandler onPair = (type, buffer, index, length) -> {};
        private final MessageHandler onTriplet;
        private final RingBuffer triplets;
        private final RingBuffer pairs;

        Agrona(ByteBuffer file) {
            triplets = new ManyToOneRingBuffer(new UnsafeBuffer(file, 4096, RING_BYTES));
            RingBuffer answers = new OneToOneRingBuffer(new UnsafeBuffer(file, FILE_BYTES / 2, RING_BYTES));
            pairs = answers;
            onTriplet = (type, buffer, index, length) -> {
                if (type == ASK) {
                    send(answers, ASK, PAIR_BYTES);
                }
            };
        }

        @Override
        public void ask() {
            send(triplets, ASK, TRIPLET_BYTES);
            while (pairs.read(onPair, 1) == 0) {
                Thread.onSpinWait();
            }
            send(triplets, RELEASE, TRIPLET_BYTES);
        }

        @Override
        public void serve(int exchanges) {
            for (int left = 2 * exchanges; left > 0; ) {
                int read = triplets.read(onTriplet, left);
                left -= read;
                if (read == 0) {
                    Thread.onSpinWait();
                }
            }
        }

        private void send(RingBuffer ring, int type, int length) {
            while (!ring.write(type, message, 0, length)) {
                Thread.onSpinWait();
            }
        }
    }

    /** A blocking Unix domain socket. Without the release, an exchange is a plain round trip. */
    final class Socket implements Baseline {
        private final ByteBuffer message = ByteBuffer.allocateDirect(TRIPLET_BYTES);
        private final SocketChannel channel;
        private final boolean releases;

        Socket(SocketChannel channel, boolean releases) {
            this.channel = channel;
            this.releases = releases;
        }

        @Override
        public void ask() throws IOException {
            channel.write(message.clear());
            receive(PAIR_BYTES);
            if (releases) {
                channel.write(message.clear());
            }
        }

        @Override
        public void serve(int exchanges) throws IOException {
            for (int i = 0; i < exchanges; i++) {
                receive(TRIPLET_BYTES);
                channel.write(message.clear().limit(PAIR_BYTES));
                if (releases) {
                    receive(TRIPLET_BYTES);
                }
            }
        }

        private void receive(int length) throws IOException {
            for (message.clear().limit(length); message.hasRemaining(); ) {
                if (channel.read(message) < 0) {
                    throw new EOFException("the benchmark's other JVM has gone");
                }
            }
        }
    }

    /** All of them, by name, on one mapped file and one socket. */
    static Map<String, Baseline> all(FileChannel file, SocketChannel socket) throws IOException {
        ByteBuffer shared = file.map(FileChannel.MapMode.READ_WRITE, 0, FILE_BYTES);
        return Map.of(
                "floor",
                new Floor(shared),
                "agrona",
                new Agrona(shared),
                "socket",
                new Socket(socket, true),
                "roundTrip",
                new Socket(socket, false));
    }
}
