package dev.bufcache.tools.model.rules;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.BufferState;
import dev.bufcache.common.event.Event;
import dev.bufcache.common.event.EventType;
import dev.bufcache.common.event.ProcessState;
import dev.bufcache.common.shm.Request;
import dev.bufcache.common.shm.Triplet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What an onlooker knows without trusting the pool: where each block's latest data is, and which buffer each process was
 * given. It follows only requests, answers and transfers, so a wrong getblk cannot mislead it.
 */
public final class BlockHistory {
    private static final int NONE = -1;

    /** A request for a block, and the buffer that the process was given for it. */
    public static final class Hold {
        public final int slot;
        final long block;
        final boolean needsData;
        public int buffer = NONE;

        private Hold(int slot, long block, boolean needsData) {
            this.slot = slot;
            this.block = block;
            this.needsData = needsData;
        }
    }

    /** The blocks that the scenario names, sorted. The next four arrays have an item for each. */
    private final long[] blocks;

    private final String[] latest;
    private final String[] onDisk;
    private final boolean[] diskIsBehind;
    private final int[] latestBuffer;

    /** By buffer: whose data it has, and what it is writing, which is null if that is not the latest data. */
    private final long[] dataOf;

    private final @Nullable String[] writing;

    private final List<Hold> holds = new ArrayList<>();

    /** By slot, the latest request, if it was for a buffer. */
    private final @Nullable Hold[] asked;

    public BlockHistory(long[] blocks, int buffers, int slots) {
        this.blocks = blocks;
        latest = new String[blocks.length];
        Arrays.fill(latest, "");
        onDisk = latest.clone();
        diskIsBehind = new boolean[blocks.length];
        latestBuffer = new int[blocks.length];
        Arrays.fill(latestBuffer, NONE);
        dataOf = new long[buffers];
        writing = new String[buffers];
        asked = new Hold[slots];
    }

    /** A release with no block is of the process's only buffer. */
    public void requested(int slot, Request request, long block) {
        asked[slot] = request.asks() ? new Hold(slot, block, request != Request.GETBLK) : null;
        for (int i = holds.size() - 1; i >= 0 && asked[slot] == null && request != Request.SYNC; i--) {
            if (holds.get(i).slot == slot && (block == Block.NONE || holds.get(i).block == block)) {
                holds.remove(i);
            }
        }
    }

    /** The process has been granted the buffer, or waits for the disk to read it. */
    public void given(int slot, int buffer) {
        Hold hold = asked[slot];
        if (hold != null) {
            if (hold.buffer == NONE) {
                holds.add(hold);
            }
            hold.buffer = buffer;
        }
    }

    public void read(int buffer, long block) {
        if (!diskIsBehind[place(block)]) {
            setLatest(buffer, block);
        } else {
            dataOf[buffer] = Block.NONE;
        }
    }

    public void filled(int buffer, long block, String text) {
        setLatest(buffer, block);
        latest[place(block)] = text;
        diskIsBehind[place(block)] = true;
        writing[buffer] = null;
    }

    public void writeStarted(int buffer, long block) {
        writing[buffer] = hasLatest(buffer, block) ? latest[place(block)] : null;
    }

    public void written(int buffer, long block) {
        String text = writing[buffer];
        diskIsBehind[place(block)] = text == null;
        if (text != null) {
            onDisk[place(block)] = text;
        }
        writing[buffer] = null;
    }

    /** The pool that a run starts with. */
    public void preloaded(int buffer, long block, boolean dirty) {
        setLatest(buffer, block);
        diskIsBehind[place(block)] = dirty;
    }

    /** Follows a real handler. */
    public void follow(Event event) {
        ProcessState process = event.process();
        BufferState buffer = event.buffer();
        if (event instanceof Event.Requested sent) {
            requested(sent.process().slot(), requireNonNull(Request.of(Triplet.type(sent.triplet()))), sent.block());
        } else if (process != null && event.type() == EventType.DETACH) {
            holds.removeIf(hold -> hold.slot == process.slot());
        } else if (buffer != null) {
            switch (event.type()) {
                case RESPONSE, WAIT_FOR_DISK -> {
                    if (event.type() == EventType.RESPONSE || !buffer.valid()) {
                        given(requireNonNull(process).slot(), buffer.index());
                    }
                }
                case ABANDONED -> holds.removeIf(hold -> hold.buffer == buffer.index());
                case READ_DONE -> {
                    read(buffer.index(), buffer.block());
                    onDisk[place(buffer.block())] = buffer.text();
                    latest[place(buffer.block())] = buffer.text();
                }
                case FILLED -> filled(buffer.index(), buffer.block(), buffer.text());
                case WRITE_STARTED -> writeStarted(buffer.index(), buffer.block());
                case WRITE_DONE -> written(buffer.index(), buffer.block());
                default -> {}
            }
        }
    }

    /** Only the disk is left. */
    public void powerCut() {
        Arrays.setAll(latest, block -> onDisk[block]);
        Arrays.fill(diskIsBehind, false);
        Arrays.fill(latestBuffer, NONE);
        Arrays.fill(writing, null);
        holds.clear();
    }

    /** What a bread must return. */
    public String latest(long block) {
        return latest[place(block)];
    }

    public String onDisk(long block) {
        return onDisk[place(block)];
    }

    /** Oldest first. */
    public List<Hold> holds() {
        return holds;
    }

    public boolean hasLatest(int buffer, long block) {
        return block != Block.NONE && dataOf[buffer] == block && latestBuffer[place(block)] == buffer;
    }

    public boolean isWritingLatest(int buffer) {
        return writing[buffer] != null;
    }

    /** A block whose latest data is neither on disk nor in a valid buffer of its own, or {@link Block#NONE}. */
    long findLost(List<BufferState> buffers) {
        for (int i = 0; i < blocks.length; i++) {
            int index = latestBuffer[i];
            if (diskIsBehind[i]
                    && !(hasLatest(index, blocks[i])
                            && buffers.get(index).block() == blocks[i]
                            && buffers.get(index).valid())) {
                return blocks[i];
            }
        }
        return Block.NONE;
    }

    /** The blocks' texts as numbers, for knowing a state again. */
    public void describe(LongConsumer out) {
        for (int i = 0; i < blocks.length; i++) {
            describe(latest[i], out);
            describe(diskIsBehind[i] ? onDisk[i] : null, out);
        }
    }

    public static void describe(@Nullable String text, LongConsumer out) {
        out.accept(text == null ? -1 : text.length());
        for (int i = 0; text != null && i < text.length(); i++) {
            out.accept(text.charAt(i));
        }
    }

    private void setLatest(int buffer, long block) {
        dataOf[buffer] = block;
        latestBuffer[place(block)] = buffer;
    }

    private int place(long block) {
        return Arrays.binarySearch(blocks, block);
    }
}
