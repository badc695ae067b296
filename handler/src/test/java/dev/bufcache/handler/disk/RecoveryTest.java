package dev.bufcache.handler.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bufcache.common.block.Geometry;
import dev.bufcache.common.shm.Frames;
import dev.bufcache.common.shm.SharedFile;
import dev.bufcache.common.text.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The states in which a power cut can leave the shared file, which no kill can produce. */
class RecoveryTest {
    private static final Geometry GEOMETRY = new Geometry(1, 8, 16);
    private static final int RUN = 77;

    private Disk disk;
    private SharedFile shared;
    private Frames frames;

    @BeforeEach
    void create(@TempDir Path dir) throws IOException {
        Disk.create(dir.resolve("disk"), GEOMETRY);
        disk = Disk.open(dir.resolve("disk"));
        for (int run = RUN - 1; run <= RUN + 2; run++) {
            disk.beginRun(run);
        }
        shared = SharedFile.create(dir.resolve("shm"), new SharedFile.Header(2, GEOMETRY, 1, RUN, disk.id(), 0));
        frames = shared.frames();
    }

    @AfterEach
    void close() throws IOException {
        disk.close();
    }

    private void seal(int frame, String text, int run, long version) {
        frames.put(frame, text.getBytes(UTF_8));
        frames.seal(frame, 5, run, version);
    }

    private String onDisk() throws IOException {
        assertThat(disk.read(5, frames, 9)).isEqualTo(Disk.Found.LATEST);
        byte[] data = new byte[16];
        frames.get(9, data, data.length);
        return Text.ofBlock(data);
    }

    @ParameterizedTest
    @CsvSource({"77, 9, on disk", "77, 1, delayed", "76, 9, delayed", "78, 1, on disk"})
    void onlyALaterWriteOutranksADelayedWrite(int run, long version, String winner) throws IOException {
        seal(0, "on disk", run, version);
        disk.write(frames, 0);
        seal(1, "delayed", RUN, 4);
        shared.delayedWrites().set(0, 1);
        Recovery.flush(shared, disk);
        assertThat(onDisk()).isEqualTo(winner);
    }

    @Test
    void aFrameThatHoldsAnEarlierRunsRecordIsNoDelayedWrite() throws IOException {
        seal(0, "forced", RUN, 1);
        disk.write(frames, 0);
        seal(1, "read long ago", RUN - 1, 50);
        shared.delayedWrites().set(0, 1);
        Recovery.flush(shared, disk);
        assertThat(onDisk()).isEqualTo("forced");
    }

    @Test
    void aTornFrameIsNotWrittenOverAWholeBlock() throws IOException {
        seal(0, "whole", RUN, 1);
        disk.write(frames, 0);
        seal(1, "newer", RUN, 2);
        ByteBuffer record = frames.record(1);
        record.put(record.limit() - 1, (byte) 1);
        shared.delayedWrites().set(0, 1);
        assertThat(Recovery.flush(shared, disk)).isZero();
        assertThat(onDisk()).isEqualTo("whole");
    }
}
