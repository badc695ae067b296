package dev.bufcache.common.launch;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.text.Durations;
import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How a handler is to run. A tool passes these to the handler that it starts. */
public final class Settings {
    /** For the queues, a number to suit the pool. For the disk, the existing one's, else the default. */
    public static final int UNSET = 0;

    public static final long DEFAULT_HOLD = 10_000;

    private static final int SMALL_POOL = 64;

    public int buffers = 10;
    public int queues = UNSET;
    public int devices = UNSET;
    public int blocks = UNSET;
    public int blockSize = UNSET;
    public long holdMillis = DEFAULT_HOLD;
    public long readMillis;
    public long writeMillis;
    public boolean fifo;
    public boolean writerPerWrite;

    /** No request is taken while the disk is at work, so the same requests always give the same counts. */
    public boolean lockstep;

    /** For scenarios: asynchronous I/O stays in flight until it is told to complete. */
    public boolean staged;

    /** Blocks that are in the pool from the start, in the order in which they join their hash queues. */
    public List<Long> cached = List.of();

    /** Those of them that are on the free list, head first. The kernel holds the rest. */
    public List<Long> free = List.of();

    public List<Long> dirty = List.of();

    /** The handler exits when it has had no client for this long. */
    public long idleMillis = Durations.OFF;

    /** The disk is deleted with the handler, so delayed writes are not worth writing at exit. */
    public boolean disposable;

    /** Whether the handler was started by a store that needed one, and not by a user or a tool. */
    public boolean isOnDemand() {
        return idleMillis != Durations.OFF;
    }

    /** Four, as in the textbook, or for a large pool a prime that keeps the queues about two buffers long. */
    public int queueCount() {
        if (queues != UNSET) {
            return queues;
        }
        return buffers <= SMALL_POOL
                ? 4
                : BigInteger.valueOf(buffers / 2).nextProbablePrime().intValue();
    }

    public List<String> toArguments() {
        return Stream.of(
                        buffers,
                        queues,
                        devices,
                        blocks,
                        blockSize,
                        holdMillis,
                        readMillis,
                        writeMillis,
                        fifo,
                        writerPerWrite,
                        lockstep,
                        staged,
                        join(cached),
                        join(free),
                        join(dirty),
                        idleMillis,
                        disposable)
                .map(String::valueOf)
                .toList();
    }

    public static Settings fromArguments(Iterator<String> in) {
        Settings settings = new Settings();
        settings.buffers = Integer.parseInt(in.next());
        settings.queues = Integer.parseInt(in.next());
        settings.devices = Integer.parseInt(in.next());
        settings.blocks = Integer.parseInt(in.next());
        settings.blockSize = Integer.parseInt(in.next());
        settings.holdMillis = Long.parseLong(in.next());
        settings.readMillis = Long.parseLong(in.next());
        settings.writeMillis = Long.parseLong(in.next());
        settings.fifo = Boolean.parseBoolean(in.next());
        settings.writerPerWrite = Boolean.parseBoolean(in.next());
        settings.lockstep = Boolean.parseBoolean(in.next());
        settings.staged = Boolean.parseBoolean(in.next());
        settings.cached = split(in.next());
        settings.free = split(in.next());
        settings.dirty = split(in.next());
        settings.idleMillis = Long.parseLong(in.next());
        settings.disposable = Boolean.parseBoolean(in.next());
        return settings;
    }

    private static String join(List<Long> blocks) {
        return blocks.stream().map(Block::name).collect(Collectors.joining(","));
    }

    private static List<Long> split(String blocks) {
        return blocks.isEmpty()
                ? List.of()
                : Stream.of(blocks.split(",")).map(Block::parse).toList();
    }
}
