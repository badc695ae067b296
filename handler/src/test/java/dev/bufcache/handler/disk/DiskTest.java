package dev.bufcache.handler.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.block.Geometry;
import dev.bufcache.common.file.FileFormat;
import dev.bufcache.common.file.FileIdentities;
import dev.bufcache.common.shm.Frames;
import dev.bufcache.common.shm.SharedFile;
import dev.bufcache.common.shm.WriterMailbox;
import dev.bufcache.common.text.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Telling damage from a torn write, and the upgrade of images too large for {@link PowerCutTest}. */
class DiskTest {
    private static final Geometry SMALL = new Geometry(1, 8, 16);

    @TempDir
    Path dir;

    private Disk disk;
    private int run;

    @AfterEach
    void close() throws IOException {
        disk.close();
    }

    private Path path() {
        return dir.resolve("disk");
    }

    private void restart() throws IOException {
        if (disk != null) {
            disk.close();
        } else if (!Files.exists(path())) {
            Disk.create(path(), SMALL);
        }
        disk = Disk.open(path());
        disk.beginRun(++run);
    }

    private Frames sealed(long block, String text, int blockSize) {
        Frames frames = Frames.scratch(blockSize);
        frames.put(0, text.getBytes(UTF_8));
        frames.seal(0, block, run, 1);
        return frames;
    }

    private void write(long block, String text) throws IOException {
        disk.write(sealed(block, text, disk.geometry().blockSize()), 0);
    }

    private String read(long block) throws IOException {
        byte[] data = new byte[disk.geometry().blockSize()];
        Frames frames = Frames.scratch(data.length);
        Disk.Found found = disk.read(block, frames, 0);
        frames.get(0, data, data.length);
        return found == Disk.Found.CORRUPT ? "CORRUPT" : found + " " + Text.ofBlock(data);
    }

    private void overwrite(long position, int length, int value) throws IOException {
        byte[] bytes = new byte[length];
        Arrays.fill(bytes, (byte) value);
        try (FileChannel file = FileFormat.open(path())) {
            file.write(ByteBuffer.wrap(bytes), position);
        }
    }

    @ParameterizedTest
    @CsvSource({"true, true, CORRUPT", "true, false, CORRUPT", "false, false, CORRUPT", "false, true, FORCED older"})
    void onlyAWriteThatACutCouldHaveTornGivesWayToTheOlderCopy(boolean forced, boolean restarted, String expected)
            throws IOException {
        restart();
        write(5, "older");
        disk.force();
        write(5, "newer");
        if (forced) {
            disk.force();
        }
        overwrite(Files.readString(path(), ISO_8859_1).indexOf("newer"), 1, '?');
        if (restarted) {
            restart();
            restart();
        }
        assertThat(read(5)).isEqualTo(expected);
        write(5, "mended");
        assertThat(read(5)).isEqualTo("LATEST mended");
    }

    @Test
    void aRecordOfZerosOrAnEntryOfNoiseIsCorrupt() throws IOException {
        restart();
        DiskLayout layout = new DiskLayout(SMALL);
        for (int i = 0; i < 2; i++) {
            write(4, "first");
            write(5, "second");
            disk.force();
        }
        overwrite(layout.record(4, 0), Frames.HEADER + SMALL.blockSize(), 0);
        overwrite(layout.entry(5), IndexEntry.BYTES, 0x5a);
        restart();
        assertThat(List.of(read(4), read(5), read(6))).containsExactly("CORRUPT", "CORRUPT", "LATEST ");
    }

    @ParameterizedTest
    @CsvSource({
        "deleted, disk has been deleted",
        "truncated, truncated or overwritten",
        "restored, truncated or overwritten"
    })
    void theWriterChecksTheImageBeforeItAnswersAForce(String fate, String error) throws IOException {
        restart();
        FileIdentities files = new FileIdentities();
        files.add(path());
        try (SharedFile shared =
                SharedFile.create(dir.resolve("shm"), new SharedFile.Header(1, SMALL, 1, run, disk.id(), 0))) {
            BatchWriter writer = new BatchWriter(disk, shared, files);
            byte[] backup = Files.readAllBytes(path());
            assertThat(sync(writer)).isEmpty();
            if (fate.equals("deleted")) {
                Files.delete(path());
            } else {
                Files.write(path(), fate.equals("restored") ? backup : new byte[0]);
            }
            assertThat(sync(writer)).contains(error);
        }
    }

    private static String sync(BatchWriter writer) {
        return writer.serve(List.of(new WriterMailbox.Order(WriterMailbox.NO_FRAME, true)))
                .get(0);
    }

    @ParameterizedTest
    @CsvSource({"1, 536870912, 1024", "16, 536870911, 1000", "256, 536870912, 16"})
    void aHugeVersion1ImageIsUpgradedWithoutBeingRewritten(int devices, int blocks, int blockSize) throws IOException {
        long last = Block.of(devices - 1, blocks - 1);
        FileFormat version1 = new FileFormat("BUFC-DSK", 1, "disk image");
        version1.create(
                path(),
                version1.newHeader()
                        .putInt(devices)
                        .putInt(blocks)
                        .putInt(blockSize)
                        .putLong(7),
                file -> FileFormat.writeFully(
                        file,
                        sealed(last, "old", blockSize).record(0),
                        4096 + ((long) devices * blocks - 1) * (24 + blockSize)));
        restart();
        assertThat(read(last)).isEqualTo("LATEST old");
        write(0, "first");
        write(last, "last");
        restart();
        assertThat(List.of(read(0), read(last))).containsExactly("LATEST first", "LATEST last");
        assertThat(Files.size(path())).as("ext4's limit").isLessThan((1L << 44) - 4096);
        Process du = new ProcessBuilder("du", "-k", path().toString()).start();
        assertThat(Long.parseLong(du.inputReader(UTF_8).readLine().split("\t", 2)[0]))
                .isLessThan(1024);
    }
}
