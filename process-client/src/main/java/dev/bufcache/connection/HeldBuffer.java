package dev.bufcache.connection;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.block.Geometry;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.shm.Frames;
import dev.bufcache.common.shm.ShmM;
import dev.bufcache.common.text.Durations;
import java.util.Arrays;

/** The buffer that a client has been granted, if any, and its data in shared memory. */
public final class HeldBuffer {
    private static final long NONE = -1;

    private final RequestChannel channel;
    private final ShmM shmM;
    private final Frames frames;
    private final Geometry geometry;
    private final int slot;

    /** The number of the request that was granted. */
    private long grant = NONE;

    private long block = Block.NONE;

    /** The data to write is in this client's spare frame. */
    private boolean filled;

    HeldBuffer(RequestChannel channel) {
        this.channel = channel;
        shmM = channel.shared.shmM();
        frames = channel.shared.frames();
        geometry = channel.shared.header().geometry();
        slot = channel.slot;
    }

    void askedFor(long wanted) {
        block = wanted;
    }

    void granted(long request) {
        grant = request;
        filled = false;
    }

    void forget() {
        grant = NONE;
    }

    /** Whether a buffer was granted, and has been neither released nor taken back. */
    public boolean isHeld() {
        return grant != NONE && !shmM.isTakenBack(slot, grant);
    }

    /** The block that is held, or was last asked for. */
    public long block() {
        return block;
    }

    /** The block of a grant that its holder has not given up, even if it has been taken back. Else {@link Block#NONE}. */
    public long grantedBlock() {
        return grant == NONE ? Block.NONE : block;
    }

    /** The index of the held buffer. */
    public int index() {
        return shmM.buffer(slot);
    }

    /** Whether the held buffer has data: the block's, or what was put. */
    public boolean hasData() {
        checkHeld();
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

    /** Nobody else sees the data until a write. If the buffer has been taken back, that write says so. */
    public void put(byte[] data) {
        checkGranted();
        geometry.checkFits(data.length);
        frames.put(shmM.spare(slot), data);
        filled = true;
    }

    void checkGranted() {
        if (grant == NONE) {
            channel.checkOpen();
            throw new Failure(Failure.Kind.MISUSE, "No buffer is held. Get one first, with bread or getblk.");
        }
    }

    public void checkHeld() {
        checkGranted();
        if (!isHeld()) {
            throw takenBack();
        }
    }

    /** Throws, once, if the buffer has been taken back with data in it that no write has taken. */
    public void checkNothingIsLost() {
        if (isFilled() && !isHeld()) {
            filled = false;
            throw takenBack(" What was put in it is lost, and this command is not carried out.");
        }
    }

    Failure writeRefused() {
        return takenBack(" The write is refused.");
    }

    private Failure takenBack() {
        return takenBack(filled ? " What was put in it is lost." : "");
    }

    private Failure takenBack(String loss) {
        return new Failure(
                        Failure.Kind.TAKEN_BACK,
                        "The handler has taken back the buffer of block " + Block.name(block)
                                + ", which was kept for longer than the hold time of "
                                + Durations.format(channel.shared.header().holdMillis()) + "." + loss)
                .cure(
                        "Release sooner, or give the handler a longer --hold.",
                        "Release sooner, or give the handler a longer hold time.");
    }
}
