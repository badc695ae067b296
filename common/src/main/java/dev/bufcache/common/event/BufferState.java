package dev.bufcache.common.event;

import dev.bufcache.common.text.ProcessName;
import java.io.Serializable;
import java.util.Objects;

/**
 * A buffer header at one moment.
 *
 * @param block {@link Block#NONE} for a buffer never used
 * @param holder a pid, or 0
 * @param holderName empty if there is no holder, or if the handler gives no names
 * @param text the start of the block's data, made printable: see {@link EventType#bringsData}
 */
public record BufferState(
        int index,
        long block,
        int holder,
        String holderName,
        boolean busy,
        boolean valid,
        boolean delayedWrite,
        boolean io,
        boolean wanted,
        boolean old,
        String text)
        implements Serializable {
    public BufferState {
        holderName = Objects.requireNonNullElse(holderName, ProcessName.NONE); // An older handler sends none.
    }

    BufferState withText(String kept) {
        return new BufferState(index, block, holder, holderName, busy, valid, delayedWrite, io, wanted, old, kept);
    }
}
