package dev.bufcache.common.event;

import java.io.Serializable;

/**
 * A buffer header at one moment.
 *
 * @param block {@link Block#NONE} for a buffer never used
 * @param holder a pid, or 0
 * @param text the start of the block's data, made printable: see {@link EventType#bringsData}
 */
public record BufferState(
        int index,
        long block,
        int holder,
        boolean busy,
        boolean valid,
        boolean delayedWrite,
        boolean io,
        boolean wanted,
        boolean old,
        String text)
        implements Serializable {
    BufferState withText(String kept) {
        return new BufferState(index, block, holder, busy, valid, delayedWrite, io, wanted, old, kept);
    }
}
