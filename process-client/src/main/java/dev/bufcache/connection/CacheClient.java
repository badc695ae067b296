package dev.bufcache.connection;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.block.Geometry;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.shm.Frames;
import dev.bufcache.common.shm.Reply;
import dev.bufcache.common.shm.Request;
import dev.bufcache.common.shm.SharedFile;
import dev.bufcache.common.shm.ShmM;
import dev.bufcache.common.shm.ShmP;
import dev.bufcache.common.text.Durations;
import java.util.Arrays;

/** A client of the cache: the textbook's calls, as triplets. Every failure is a {@link Failure}. */
public final class CacheClient implements AutoCloseable {
    private static final long NONE = -1;

    private final RequestChannel connection;
    private final ShmM shmM;
    private final Frames frames;
    private final Geometry geometry;
    private final int slot;
    private boolean closed;

    /** The request whose grant this client holds. */
    private long grant = NONE;

    private long block = Block.NONE;

    /** The data to write is in this client's spare frame. */
    private boolean filled;

    /** An operation was given up half-way. Nothing more is sent until the handler has confirmed its cancellation. */
    private boolean unsettled;

    private long cancellation = ShmP.FULL;

    private CacheClient(RequestChannel connection) {
        this.connection = connection;
        shmM = connection.shmM;
        slot = connection.slot;
        frames = connection.shared.frames();
        geometry = connection.shared.header().geometry();
    }

    public static CacheClient attach(Folder folder) {
        return attach(folder, Durations.OFF, RequestChannel.Listener.NONE);
    }

    public static CacheClient attach(Folder folder, long timeoutMillis, RequestChannel.Listener listener) {
        return new CacheClient(RequestChannel.open(folder, timeoutMillis, listener));
    }

    public SharedFile.Header header() {
        return connection.shared.header();
    }

    public Geometry geometry() {
        return geometry;
    }

    /** The limit on each later operation, or {@link Durations#OFF}. */
    public void setTimeout(long millis) {
        connection.setTimeout(millis);
    }

    /** getblk or bread. Returns the case by which the buffer was found. */
    public Reply ask(Request request, long wanted) {
        return ask(request, wanted, Block.NONE);
    }

    /** bread, or getblk if the block is corrupt, for a caller that can overwrite it. */
    public void breadEvenIfCorrupt(long wanted) {
        try {
            ask(Request.BREAD, wanted);
        } catch (Failure e) {
            if (e.kind() != Failure.Kind.CORRUPT) {
                throw e;
            }
            ask(Request.GETBLK, wanted);
        }
    }

    public Reply breada(long wanted, long ahead) {
        return ask(Request.BREADA, wanted, geometry.check(ahead));
    }

    private Reply ask(Request request, long wanted, long ahead) {
        geometry.check(wanted);
        if (isHolding()) {
            throw new Failure(
                    Failure.Kind.MISUSE,
                    "Block " + Block.name(block)
                            + " is still held, and a process has one buffer at a time. Release it first, with brelse or a write.");
        }
        begin();
        connection.shmP.setDetails(slot, Block.device(wanted), ahead);
        block = wanted;
        return call(request, Block.number(wanted));
    }

    /** Whether a buffer was granted, and has been neither released nor taken back. */
    public boolean isHolding() {
        return grant != NONE && !shmM.isTakenBack(slot, grant);
    }

    /** The block that is held, or was last asked for. */
    public long block() {
        return block;
    }

    /** The index of the held buffer. */
    public int buffer() {
        return shmM.buffer(slot);
    }

    /** Whether the held buffer has data: the block's, or what was put. */
    public boolean hasData() {
        checkHolding();
        return filled || shmM.valid(slot);
    }

    /** Whether data was put that no write has taken yet. */
    public boolean isFilled() {
        return grant != NONE && filled;
    }

    /** Copies the held block, or what was put, to the start of {@code into}. */
    public void read(byte[] into) {
        if (!hasData()) {
            throw new Failure(
                    Failure.Kind.MISUSE,
                    "The buffer for block " + Block.name(block)
                            + " has no valid data, since getblk does not read the disk. Put data in it, or use bread.");
        } else if (into.length < geometry.blockSize()) {
            throw Failure.usage(
                    "An array of " + into.length + " bytes cannot take a block of " + geometry.blockSize() + ".");
        }
        frames.get(filled ? shmM.spare(slot) : shmM.frame(slot), into, geometry.blockSize());
        if (shmM.isTakenBack(slot, grant)) {
            // The frame may have had another owner during the copy.
            Arrays.fill(into, 0, geometry.blockSize(), (byte) 0);
            throw takenBack();
        }
    }

    public byte[] read() {
        byte[] data = new byte[geometry.blockSize()];
        read(data);
        return data;
    }

    /** Nobody else sees the data until a write. A holder that has overstayed hears of it from that write. */
    public void put(byte[] data) {
        checkGranted();
        geometry.checkFits(data.length);
        frames.put(shmM.spare(slot), data);
        filled = true;
    }

    /** Needs no answer, so it does not wait for one. */
    public void brelse() {
        checkHolding();
        grant = NONE;
        begin();
        try {
            connection.send(Request.RELEASE.type, 0);
        } catch (Failure e) {
            throw giveUp(e);
        }
    }

    /** Releases the buffer if there is one to release. */
    public void brelseIfHolding() {
        try {
            if (isHolding()) {
                brelse();
            }
        } catch (Failure e) {
            // Taken back at the last moment, or the handler has gone. Either way it is not held.
        }
        grant = NONE;
    }

    public void bdwrite() {
        write(Request.RELEASE, 1);
    }

    public void bawrite() {
        write(Request.BAWRITE, 0);
    }

    public void bwrite() {
        write(Request.BWRITE, 0);
    }

    private void write(Request request, int argument) {
        checkGranted();
        if (!filled) {
            put(read());
        }
        grant = NONE;
        begin();
        call(request, argument);
    }

    public void sync() {
        begin();
        call(Request.SYNC, 0);
    }

    /** Sends a request that is no part of the textbook. Returns false if the handler says that it cannot be done. */
    public boolean control(Request request, long about) {
        begin();
        connection.shmP.setDetails(slot, Block.device(about), Block.NONE);
        return call(request, Block.number(about)) == Reply.DONE;
    }

    /** Keeps the buffer for this long, using no processor. It throws as soon as the buffer or the handler is lost. */
    public void hold(long millis) {
        connection.sleepUnless(millis, () -> !isHolding());
        checkHolding();
    }

    /** Sends the request, again after each wake-up, until it has a last answer. */
    private Reply call(Request request, int argument) {
        long number;
        Reply reply;
        try {
            do {
                number = connection.send(request.type, argument);
                reply = null;
                do {
                    reply = connection.await(number, reply);
                } while (reply.refuses() || reply == Reply.WAITING_FOR_DISK);
                // One who loses race after race without ever blocking must still keep to its time limit.
            } while (reply.wakes() && connection.timeLeft(true) > 0);
        } catch (Failure e) {
            throw giveUp(e);
        }
        if (reply.grants()) {
            grant = number;
            filled = false;
        } else if (reply.isError() && reply != Reply.NOT_POSSIBLE) {
            throw refusal(reply);
        }
        return reply;
    }

    private Failure giveUp(Failure why) {
        grant = NONE;
        unsettled = true;
        cancellation = why.kind() == Failure.Kind.NO_HANDLER ? ShmP.FULL : connection.offer(Request.CANCEL.type, 0);
        return why;
    }

    private void begin() {
        if (closed) {
            throw RequestChannel.closed();
        }
        connection.beginOperation();
        if (unsettled) {
            if (cancellation == ShmP.FULL) {
                cancellation = connection.send(Request.CANCEL.type, 0);
            }
            connection.await(cancellation, null);
            unsettled = false;
        }
    }

    private void checkGranted() {
        if (grant == NONE) {
            throw closed
                    ? RequestChannel.closed()
                    : new Failure(Failure.Kind.MISUSE, "No buffer is held. Get one first, with bread or getblk.");
        }
    }

    private void checkHolding() {
        checkGranted();
        if (!isHolding()) {
            throw takenBack();
        }
    }

    private Failure takenBack() {
        return new Failure(
                Failure.Kind.TAKEN_BACK,
                "The handler has taken back the buffer of block " + Block.name(block)
                        + ", which was kept past the hold time of " + Durations.format(header().holdMillis()) + ". "
                        + (filled ? "The write is refused. " : "")
                        + "Release sooner, or give the handler a longer --hold.");
    }

    private Failure refusal(Reply reply) {
        String cause = shmM.error(slot);
        return switch (reply) {
            case TAKEN_BACK -> takenBack();
            case CORRUPT ->
                new Failure(
                        Failure.Kind.CORRUPT, "Cannot read: " + cause + ". Writing the whole block anew will mend it.");
            case IO_ERROR ->
                Failure.failed("Disk error: " + cause + ". "
                        + (cause.contains("No space left") ? "Make room on the disk" : "Remove that cause")
                        + ", and try again.");
            default -> Failure.failed("The handler refused: " + reply.meaning + ".");
        };
    }

    /** Makes a call that another thread is waiting in fail, so that the link can be closed. */
    public void endWaits() {
        connection.endWaits();
    }

    /** The handler frees whatever is still held. No other thread may be in a call. */
    @Override
    public void close() {
        if (!closed) {
            brelseIfHolding();
            closed = true;
            connection.close();
        }
    }
}
