package dev.bufcache.connection;

import dev.bufcache.common.channel.Handshake;
import dev.bufcache.common.channel.Sockets;
import dev.bufcache.common.channel.SpinWait;
import dev.bufcache.common.channel.WakeupChannel;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.shm.Reply;
import dev.bufcache.common.shm.SharedFile;
import dev.bufcache.common.shm.ShmM;
import dev.bufcache.common.shm.ShmP;
import dev.bufcache.common.shm.Triplet;
import dev.bufcache.common.shm.TripletCopies;
import dev.bufcache.common.shm.Wakeups;
import dev.bufcache.common.text.Durations;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One attachment to a handler: triplets out, replies back, and sleep in between. It serves one thread at a time. */
public final class RequestChannel implements AutoCloseable {
    private static final long NOT_STARTED = Long.MIN_VALUE;

    /** A handler that has said nothing for this long has probably been stopped. */
    private static final long SILENCE = TimeUnit.SECONDS.toNanos(2);

    /** Follows a client's side of the story. */
    public interface Listener {
        Listener NONE = new Listener() {};

        default void sent(long triplet) {}

        default void received(Reply reply) {}

        default void unanswered() {}
    }

    private final Consumer<SelectionKey> onRing = this::hearRing;
    private final Wakeups.Waker waker = this::ring;
    private final Wakeups.Blocker<RuntimeException> blocker = this::blockForReply;
    private final SpinWait spinWait = new SpinWait();
    private final int pid = Jvm.pid();
    private final Folder folder;
    private final Listener listener;
    private final SocketChannel channel;
    private final Selector selector;
    private final WakeupChannel wakeupChannel;
    private final TripletCopies copies;
    private boolean handlerGone;
    private long timeoutMillis;
    private long waitingSince = NOT_STARTED;
    private long silentSince;
    private @Nullable Reply sleepingOn;

    final SharedFile shared;
    final ShmP shmP;
    final ShmM shmM;
    final int slot;

    RequestChannel(Folder folder, long timeoutMillis, Listener listener, SocketChannel channel, Selector selector)
            throws IOException {
        this.folder = folder;
        this.timeoutMillis = timeoutMillis;
        this.listener = listener;
        this.channel = channel;
        this.selector = selector;
        wakeupChannel = new WakeupChannel(channel);
        ByteBuffer welcome = greet();
        slot = welcome.getInt();
        Handshake.checkAccepted(slot);
        shared = SharedFile.open(folder.shared());
        if (shared.header().run() != welcome.getInt()) {
            shared.close();
            throw folder.handlerGone();
        }
        shmP = shared.shmP();
        shmM = shared.shmM();
        copies = shared.copies();
    }

    static RequestChannel open(Folder folder, long timeoutMillis, Listener listener) {
        SocketChannel channel = null;
        Selector selector = null;
        try {
            channel = Sockets.connect(folder);
            selector = Selector.open();
            return new RequestChannel(folder, timeoutMillis, listener, channel, selector);
        } catch (IOException | RuntimeException e) {
            closeQuietly(selector);
            closeQuietly(channel);
            if (e instanceof IOException io) {
                throw io instanceof NoSuchFileException
                        ? folder.handlerGone()
                        : Failure.cannot("attach to the handler in " + folder.path(), io);
            }
            throw (RuntimeException) e;
        }
    }

    private ByteBuffer greet() {
        ByteBuffer welcome = ByteBuffer.allocate(Handshake.BYTES);
        try {
            channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
            Handshake.send(channel, Handshake.CLIENT, pid);
            for (long silent = System.nanoTime(); channel.read(welcome) >= 0; ) {
                if (!welcome.hasRemaining()) {
                    return welcome.flip();
                }
                silent = noteSilence(silent);
                selector.select(key -> {}, millis(Math.min(timeLeft(false), SILENCE)));
            }
        } catch (IOException reset) {
            // The same as its end-of-file.
        }
        throw folder.handlerGone();
    }

    void setTimeout(long millis) {
        timeoutMillis = millis;
    }

    /** Starts an operation's time limit afresh. The clock is read only if the operation has to wait. */
    void beginOperation() {
        waitingSince = NOT_STARTED;
    }

    /** Publishes a triplet and returns its request number. A full ring makes the caller wait. */
    long send(int type, int argument) {
        long number;
        while ((number = offer(type, argument)) == ShmP.FULL) {
            block(Math.min(timeLeft(false), TimeUnit.MILLISECONDS.toNanos(1)));
        }
        return number;
    }

    /** Returns {@link ShmP#FULL} instead of waiting. */
    long offer(int type, int argument) {
        long triplet = Triplet.of(type, slot, pid, argument);
        long number = Wakeups.offer(shmP, copies, slot, triplet, waker);
        if (number != ShmP.FULL) {
            listener.sent(triplet);
        }
        return number;
    }

    private void ring() {
        handlerGone |= !wakeupChannel.ring();
    }

    /** Waits until the request's reply is other than {@code known}. */
    Reply await(long request, @Nullable Reply known) {
        spinWait.reset();
        if (known == Reply.WAITING_FOR_DISK) {
            spinWait.skipSpinning();
        }
        shmP.prefetchAfter(request);
        Reply reply;
        while ((reply = shmM.reply(slot, request)) == known || reply == null) {
            if (!spinWait.pause()) {
                sleep(request, known);
            }
        }
        listener.received(reply);
        return reply;
    }

    private void sleep(long request, @Nullable Reply known) {
        sleepingOn = known;
        silentSince = System.nanoTime();
        Wakeups.sleepUntilReply(shmP, shmM, slot, request, known, blocker);
    }

    private void blockForReply() {
        long left = timeLeft(sleepingOn != null && sleepingOn.refuses());
        if (sleepingOn == null) {
            silentSince = noteSilence(silentSince);
            left = Math.min(left, SILENCE);
        }
        block(left);
    }

    /** Sleeps for this long ({@link Durations#OFF} for ever), unless the condition comes true at a ring. */
    void sleepUnless(long millis, BooleanSupplier condition) {
        long length = millis == Durations.OFF ? Long.MAX_VALUE : TimeUnit.MILLISECONDS.toNanos(millis);
        long start = System.nanoTime();
        LongSupplier left = () -> Math.max(length - (System.nanoTime() - start), 0);
        Wakeups.sleepUntil(
                shmP, slot, () -> left.getAsLong() == 0 || condition.getAsBoolean(), () -> block(left.getAsLong()));
    }

    /** Returns the nanoseconds that the operation has left, or throws if it is interrupted or has none. */
    long timeLeft(boolean refused) {
        if (Thread.currentThread().isInterrupted()) {
            throw Failure.interrupted();
        } else if (timeoutMillis == Durations.OFF) {
            return Long.MAX_VALUE;
        }
        long now = System.nanoTime();
        if (waitingSince == NOT_STARTED) {
            waitingSince = now;
        }
        // A limit of 0 means "do not sleep if refused". The handler still needs time to answer.
        long limit = timeoutMillis == 0 && !refused ? SILENCE : TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
        long left = limit - (now - waitingSince);
        if (left <= 0) {
            throw new Failure(
                    Failure.Kind.TIMED_OUT,
                    "Timed out after " + Durations.format(TimeUnit.NANOSECONDS.toMillis(limit))
                            + (refused
                                    ? ", still waiting for a buffer."
                                    : ", still waiting for the handler or its disk.")
                            + " Allow a longer timeout, or try again later.");
        }
        return left;
    }

    private long noteSilence(long since) {
        if (since == NOT_STARTED || System.nanoTime() - since < SILENCE) {
            return since;
        }
        listener.unanswered();
        return NOT_STARTED;
    }

    /** The handler's death is thrown on the call after the one that sees it, so that its last answer is still read. */
    private void block(long nanos) {
        if (handlerGone) {
            throw folder.handlerGone();
        } else if (Thread.currentThread().isInterrupted()) {
            throw Failure.interrupted();
        }
        try {
            selector.select(onRing, millis(nanos));
        } catch (IOException e) {
            throw Failure.cannot("wait for the handler", e);
        } catch (ClosedSelectorException e) {
            throw closed();
        }
    }

    private void hearRing(SelectionKey unused) {
        handlerGone |= !wakeupChannel.discardRings();
    }

    /** Rounded up, since a selector takes 0 to mean for ever. */
    private static long millis(long nanos) {
        return Math.min(TimeUnit.NANOSECONDS.toMillis(nanos), Integer.MAX_VALUE - 1) + 1;
    }

    static Failure closed() {
        return new Failure(Failure.Kind.MISUSE, "This connection to the cache is closed. Connect again.");
    }

    /** Makes the present wait fail, and every later one. Any thread may call this. */
    void endWaits() {
        closeQuietly(selector);
    }

    /** No other thread may be using the connection, and none may use its shared memory afterwards. */
    @Override
    public void close() {
        closeQuietly(selector);
        closeQuietly(channel);
        shared.close();
    }

    private static void closeQuietly(@Nullable Closeable resource) {
        try {
            if (resource != null) {
                resource.close();
            }
        } catch (IOException e) {
            // Nothing is buffered, so nothing is lost.
        }
    }
}
