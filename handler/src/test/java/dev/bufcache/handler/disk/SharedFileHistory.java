package dev.bufcache.handler.disk;

import dev.bufcache.common.shm.Frames;
import dev.bufcache.common.shm.SharedFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A shared file that is never forced. After a power cut, each header and each half of a frame may be of any age. */
final class SharedFileHistory implements AutoCloseable {
    static final int BUFFERS = 4;

    /** Frames are used again soon, so that a stale header often names another write's frame. */
    static final int FRAMES = BUFFERS + 1;

    @SuppressWarnings("ArrayRecordComponent")
    private record State(int[] headers, byte[][] frames) {}

    final SharedFile live;

    private final SharedFile afterCut;
    private final List<State> states = new ArrayList<>();

    /** {@code live} and {@code afterCut} are two copies of one file. */
    SharedFileHistory(SharedFile live, SharedFile afterCut) {
        this.live = live;
        this.afterCut = afterCut;
        record();
    }

    void record() {
        Frames frames = live.frames();
        byte[][] records = new byte[FRAMES][frames.record(0).remaining()];
        for (int frame = 0; frame < FRAMES; frame++) {
            frames.record(frame).get(records[frame]);
        }
        states.add(new State(
                IntStream.range(0, BUFFERS).map(live.delayedWrites()::frame).toArray(), records));
    }

    SharedFile cut(Random random) {
        for (int buffer = 0; buffer < BUFFERS; buffer++) {
            afterCut.delayedWrites().set(buffer, any(random).headers[buffer]);
        }
        Frames frames = afterCut.frames();
        for (int frame = 0; frame < FRAMES; frame++) {
            byte[] record = any(random).frames[frame];
            byte[] rest = random.nextBoolean() ? record : any(random).frames[frame];
            int half = record.length / 2;
            frames.record(frame).put(record, 0, half).put(rest, half, record.length - half);
        }
        return afterCut;
    }

    private State any(Random random) {
        return states.get(random.nextInt(states.size()));
    }

    @Override
    public void close() {
        live.close();
        afterCut.close();
    }
}
