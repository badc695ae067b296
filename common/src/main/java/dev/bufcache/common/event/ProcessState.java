package dev.bufcache.common.event;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A client at one moment.
 *
 * @param slot tells apart the connections of one process
 * @param block what it last asked for, or {@link Block#NONE}
 * @param waitsFor null while it is awake
 * @param woken it was woken, and getblk has not answered it again yet
 */
public record ProcessState(
        int slot, int pid, long block, @Nullable Wait waitsFor, boolean woken) implements Serializable {}
