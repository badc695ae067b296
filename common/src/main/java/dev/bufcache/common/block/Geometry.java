package dev.bufcache.common.block;

import dev.bufcache.common.failure.Failure;

/** The shape of a disk image: {@code blocks} on each of {@code devices}. */
public record Geometry(int devices, int blocks, int blockSize) {
    public boolean contains(long block) {
        return Block.device(block) >= 0
                && Block.device(block) < devices
                && Block.number(block) >= 0
                && Block.number(block) < blocks;
    }

    /** Returns the block, or refuses one that is not on this disk. */
    public long check(long block) {
        if (!contains(block)) {
            throw outOfRange(Block.name(block));
        }
        return block;
    }

    public long block(int device, int number) {
        if (device < 0 || number < 0) {
            throw outOfRange(device + ":" + number);
        }
        return check(Block.of(device, number));
    }

    private Failure outOfRange(String name) {
        return Failure.usage("Block " + name + " is out of range. This disk has blocks 0 to " + (blocks - 1)
                + (devices == 1 ? ", on device 0 only." : ", on devices 0 to " + (devices - 1) + "."));
    }

    /** Refuses data that does not fit in a block. */
    public void checkFits(int length) {
        if (length > blockSize) {
            throw Failure.usage("The data is " + length + " bytes long, and a block holds " + blockSize
                    + ". Shorten it; nothing was written.");
        }
    }
}
