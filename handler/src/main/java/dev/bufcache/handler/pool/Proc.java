package dev.bufcache.handler.pool;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.ProcessState;
import dev.bufcache.common.event.Wait;
import dev.bufcache.common.shm.Reply;
import dev.bufcache.common.shm.Request;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A process, as the pool sees it. It has one request or one buffer at a time. A process that may hold several buffers has
 * a further slot, and so a further Proc, for each.
 */
public final class Proc {
    public final int slot;
    public final int pid;

    /** Empty for the kernel, and in the simulator. */
    public final String name;

    /** The slot by which people know the process. */
    public final int firstSlot;

    /** All its process's slots, this one too. */
    public final List<Proc> slots;

    Request request = Request.BREAD;
    long block = Block.NONE;
    long ahead = Block.NONE;

    /** The case by which getblk found its buffer. */
    Reply foundByCase = Reply.CASE_1;

    @Nullable
    Buffer held;

    @Nullable
    Wait waitsFor;

    /** In case 2, the buffer that it sleeps on. */
    @Nullable
    Buffer awaited;

    /** Its place among the sleepers. A lower one has waited longer. */
    long place;

    /** It was woken, so its next request is the same one again. */
    boolean woken;

    /** The buffer that it was woken from, or null after case 5. Only the deliberate mistakes look at this. */
    @Nullable
    Buffer sleptOn;

    /** Its write must wait until a sync has finished with the buffer's present data. */
    boolean writeDeferred;

    @Nullable
    Sync sync;

    public Proc(int slot, int pid) {
        this(slot, pid, "");
    }

    public Proc(int slot, int pid, String name) {
        this(slot, pid, name, new ArrayList<>(1));
    }

    private Proc(int slot, int pid, String name, List<Proc> slots) {
        this.slot = slot;
        this.pid = pid;
        this.name = name;
        this.slots = slots;
        firstSlot = slots.isEmpty() ? slot : slots.get(0).slot;
        slots.add(this);
    }

    public Proc further(int furtherSlot) {
        return new Proc(furtherSlot, pid, name, slots);
    }

    /** The kernel itself holds buffers and reads ahead. It never sleeps. */
    static Proc kernel() {
        return new Proc(-1, 0);
    }

    public boolean isKernel() {
        return slot < 0;
    }

    public @Nullable Buffer held() {
        return held;
    }

    /** It stops being the holder of its buffer, which stays busy. */
    Buffer letGo() {
        Buffer buffer = requireNonNull(held);
        held = null;
        buffer.holder = null;
        return buffer;
    }

    public boolean isAsleep() {
        return waitsFor != null;
    }

    public boolean isWoken() {
        return woken;
    }

    /** That of the whole process, which waits in one slot at most. */
    public ProcessState state() {
        Proc at = this;
        for (int i = 0; i < slots.size(); i++) {
            at = slots.get(i).isAsleep() || slots.get(i).woken ? slots.get(i) : at;
        }
        return new ProcessState(firstSlot, pid, name, at.block, at.waitsFor, at.woken && at.waitsFor == null);
    }
}
