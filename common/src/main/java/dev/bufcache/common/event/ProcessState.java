package dev.bufcache.common.event;

import dev.bufcache.common.text.ProcessName;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A client at one moment.
 *
 * @param slot tells apart the connections of one process
 * @param name empty if the handler gives no names
 * @param block what it last asked for, or {@link Block#NONE}
 * @param waitsFor null while it is awake
 * @param woken it was woken, and getblk has not answered it again yet
 */
public record ProcessState(
        int slot,
        int pid,
        String name,
        long block,
        @Nullable Wait waitsFor,
        boolean woken) implements Serializable {
    public ProcessState {
        name = Objects.requireNonNullElse(name, ProcessName.NONE); // An older handler sends none.
    }
}
