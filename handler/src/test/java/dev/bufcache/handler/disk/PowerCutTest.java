package dev.bufcache.handler.disk;

import static dev.bufcache.handler.disk.SharedFileHistory.BUFFERS;
import static dev.bufcache.handler.disk.SharedFileHistory.FRAMES;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.block.Geometry;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.FileIdentities;
import dev.bufcache.common.shm.DelayedWriteTable;
import dev.bufcache.common.shm.Frames;
import dev.bufcache.common.shm.SharedFile;
import dev.bufcache.common.shm.WriterMailbox;
import dev.bufcache.rig.Size;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Runs the real disk, writer and recovery on a {@link RecordingFile}. After every write and force it opens the disks
 * that a power cut could leave: all of them if they are few, else a sample. {@code -Dcuts=N} sets how many in all.
 *
 * <p>Each story starts from the version 1 fixture, so it includes the upgrade. Its writes sometimes fail half-way, its
 * writers and handlers are killed, and it goes on from some of its own power cuts.
 */
class PowerCutTest {
    private static final int CUTS_AT_ONE_MOMENT = 32;
    private static final int RUNS_IN_A_STORY = 6;
    private static final int BATCHES_IN_A_RUN = 8;
    private static final Geometry GEOMETRY = new Geometry(2, 8, 600);
    private static final DiskLayout LAYOUT = new DiskLayout(GEOMETRY);
    private static final Path NAME = Path.of("disk");

    /** Each buffer keeps one block. The first two blocks share a sector. */
    private static final long[] BLOCKS = {0, 1, 3, Block.of(1, 7)};

    /** Each undoes one step of the real code, on its way to the file. */
    enum Mistake {
        NONE,
        BOTH_COPIES_IN_ONE_PLACE,
        WRITER_DOES_NOT_FORCE,
        HANDLER_DOES_NOT_FORCE_AT_START,
        UPGRADE_DOES_NOT_FORCE,
        ENTRY_NAMES_THE_COPY_BEING_WRITTEN,
        FORCE_IS_NOT_COUNTED
    }

    private static final class Death extends Error {}

    private record Order(int buffer, boolean forced) {}

    @TempDir
    Path dir;

    private final long seed = Size.seed(PowerCutTest.class);
    private final Random random = new Random(seed);
    private Mistake mistake = Mistake.NONE;
    private Versions versions;
    private RecordingFile file;
    private SharedFileHistory shared;
    private boolean recovering;
    private int run;
    private long version;
    private long cuts;
    private long moments;
    private long momentsInFull;

    @Test
    void everyBlockReadsAsItsLastForcedVersionOrALaterOne() throws IOException {
        tellStories(Size.of("cuts", 5000, 50_000));
        System.out.println(cuts + " power cuts at " + moments + " moments, " + momentsInFull + " of them in full");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
    void aMistakeIsFound(Mistake made) {
        mistake = made;
        assertThatThrownBy(() -> tellStories(5_000_000))
                .isInstanceOfAny(AssertionError.class, Failure.class)
                .hasMessageMatching("(?s).*(block|truncated).*");
    }

    private void tellStories(int wanted) throws IOException {
        while (cuts < wanted) {
            startFromVersion1();
            try {
                SharedFile left = shared.live;
                boolean wasCut = false;
                for (int i = 0; i < RUNS_IN_A_STORY; i++) {
                    try {
                        Disk disk = recover(left, wasCut);
                        wasCut = false;
                        left = startRun(disk.id());
                        serve();
                    } catch (Death ofTheHandler) {
                        // The next one starts.
                    }
                    if (random.nextBoolean()) {
                        wasCut = true;
                        file = new Drive(file.cut(random.nextLong(file.cuts())));
                        left = null;
                    }
                }
            } finally {
                shared.close();
            }
        }
    }

    private void startFromVersion1() throws IOException {
        versions = new Versions(GEOMETRY.blockSize());
        String[][] texts = {{"forced 0"}, {"forced 1", "delayed 1"}, {"", "delayed 3"}, {"forced 1:7"}};
        for (int i = 0; i < BLOCKS.length; i++) {
            for (String text : texts[i]) {
                versions.add(BLOCKS[i], text.getBytes(UTF_8));
            }
        }
        file = new Drive(fixture("bufcache.disk"));
        shared = history(Files.write(dir.resolve("shm"), fixture("bufcache.shm")));
    }

    static byte[] fixture(String name) throws IOException {
        try (InputStream in =
                new GZIPInputStream(PowerCutTest.class.getResourceAsStream("/version1/cache/" + name + ".gz"))) {
            return in.readAllBytes();
        }
    }

    private SharedFileHistory history(Path path) throws IOException {
        Path copy = Files.copy(path, dir.resolve("copy"));
        SharedFileHistory history = new SharedFileHistory(SharedFile.open(path), SharedFile.open(copy));
        Files.delete(path);
        Files.delete(copy);
        return history;
    }

    private Disk recover(SharedFile left, boolean wasCut) throws IOException {
        recovering = true;
        Disk disk = new Disk(file, NAME);
        disk.beginRun(++run);
        if (left != null) {
            Recovery.flush(left, disk);
        }
        if (wasCut) {
            versions.check(disk);
            versions.restartFrom(disk);
        } else {
            versions.checkLatest(disk);
        }
        recovering = false;
        return disk;
    }

    private SharedFile startRun(long diskId) throws IOException {
        shared.close();
        SharedFile.create(dir.resolve("shm"), new SharedFile.Header(BUFFERS, GEOMETRY, 1, run, diskId, 0))
                .close();
        shared = history(dir.resolve("shm"));
        return shared.live;
    }

    /** Stands in for the loop: it takes writes, and orders some of them to disk. */
    private void serve() throws IOException {
        DelayedWriteTable delayed = shared.live.delayedWrites();
        for (int batch = 0; batch < BATCHES_IN_A_RUN; batch++) {
            boolean sync = random.nextInt(8) == 0;
            List<Order> orders = new ArrayList<>();
            for (int buffer = 0; buffer < BUFFERS; buffer++) {
                if (random.nextBoolean()) {
                    bdwrite(buffer);
                }
                if (delayed.frame(buffer) != DelayedWriteTable.NONE && (sync || random.nextBoolean())) {
                    orders.add(new Order(buffer, random.nextInt(6) == 0));
                }
            }
            if (sync) {
                orders.add(new Order(-1, true));
            }
            if (!orders.isEmpty()) {
                carryOut(orders);
            }
        }
    }

    private void bdwrite(int buffer) {
        DelayedWriteTable delayed = shared.live.delayedWrites();
        int spare = IntStream.range(0, FRAMES)
                .filter(frame -> IntStream.range(0, BUFFERS).noneMatch(other -> delayed.frame(other) == frame))
                .findFirst()
                .orElseThrow();
        byte[] data = new byte[GEOMETRY.blockSize()];
        random.nextBytes(data);
        Frames frames = shared.live.frames();
        frames.put(spare, data);
        frames.seal(spare, BLOCKS[buffer], run, ++version);
        delayed.set(buffer, spare);
        versions.add(BLOCKS[buffer], data);
        shared.record();
    }

    private void carryOut(List<Order> orders) throws IOException {
        DelayedWriteTable delayed = shared.live.delayedWrites();
        Iterator<String> results = runWriter(orders.stream()
                .map(order -> new WriterMailbox.Order(
                        order.buffer < 0 ? WriterMailbox.NO_FRAME : delayed.frame(order.buffer), order.forced))
                .toList());
        for (Order order : orders) {
            if (!results.next().isEmpty()) {
                continue;
            } else if (order.buffer < 0) {
                versions.promiseAll();
                continue;
            } else if (order.forced) {
                versions.promise(BLOCKS[order.buffer]);
            }
            delayed.set(order.buffer, DelayedWriteTable.NONE);
        }
        shared.record();
        tryCuts();
    }

    private Iterator<String> runWriter(List<WriterMailbox.Order> orders) throws IOException {
        while (true) {
            try {
                return new BatchWriter(new Disk(file, NAME), shared.live, new FileIdentities())
                        .serve(orders)
                        .iterator();
            } catch (Death death) {
                // Either the handler died too, or it forks another writer.
                if (random.nextBoolean()) {
                    throw death;
                }
            }
        }
    }

    private void tryCuts() throws IOException {
        boolean all = file.cuts() <= CUTS_AT_ONE_MOMENT;
        moments++;
        momentsInFull += all ? 1 : 0;
        for (int i = 0; i < Math.min(file.cuts(), CUTS_AT_ONE_MOMENT); i++, cuts++) {
            Disk disk = new Disk(new Inspected(file.cut(all ? i : random.nextLong(file.cuts()))), NAME);
            disk.beginRun(Integer.MAX_VALUE);
            versions.check(disk);
            Recovery.flush(shared.cut(random), disk);
            versions.check(disk);
        }
    }

    private long place(long position) {
        boolean second = position >= LAYOUT.record(0, 1) && position < LAYOUT.runs() - 1;
        return mistake == Mistake.BOTH_COPIES_IN_ONE_PLACE && second
                ? position - LAYOUT.record(0, 1) + LAYOUT.record(0, 0)
                : position;
    }

    /** An image that a cut has left. */
    private final class Inspected extends MemoryFile {
        Inspected(byte[] bytes) {
            super(bytes);
        }

        @Override
        public int read(ByteBuffer into, long position) {
            return super.read(into, place(position));
        }

        @Override
        public int write(ByteBuffer from, long position) throws IOException {
            return super.write(from, place(position));
        }
    }

    /** The story's own disk, where things go wrong. */
    private final class Drive extends RecordingFile {
        Drive(byte[] bytes) {
            super(bytes);
        }

        @Override
        public int read(ByteBuffer into, long position) {
            return super.read(into, place(position));
        }

        @Override
        public int write(ByteBuffer from, long position) throws IOException {
            int length = from.remaining();
            if (isLeftOut(from, position)) {
                from.position(from.limit());
                return length;
            }
            boolean stops = random.nextInt(25) == 0;
            // Only a record can span two pages, so nothing else is ever half written.
            if (!stops || length > GEOMETRY.blockSize()) {
                super.write(stops ? from.limit(from.position() + 1 + random.nextInt(length)) : from, place(position));
                tryCuts();
            }
            if (stops && !recovering && random.nextBoolean()) {
                throw new IOException("a write has failed");
            } else if (stops) {
                throw new Death();
            }
            return length;
        }

        private boolean isLeftOut(ByteBuffer from, long position) {
            boolean isEntry = position >= LAYOUT.entry(0) && position < LAYOUT.record(0, 1);
            return switch (mistake) {
                case ENTRY_NAMES_THE_COPY_BEING_WRITTEN ->
                    isEntry && IndexEntry.decode(from).run() == IndexEntry.SETTLED;
                case FORCE_IS_NOT_COUNTED -> position >= LAYOUT.runs() && position < size();
                default -> false;
            };
        }

        @Override
        public void force(boolean metaData) {
            boolean isLeftOut =
                    switch (mistake) {
                        case WRITER_DOES_NOT_FORCE -> !recovering;
                        case HANDLER_DOES_NOT_FORCE_AT_START -> recovering && bytes[8] == 2 && !hasRun();
                        case UPGRADE_DOES_NOT_FORCE -> bytes[8] == 1;
                        default -> false;
                    };
            if (!isLeftOut) {
                super.force(metaData);
            }
        }

        private boolean hasRun() {
            return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 16) == run;
        }
    }
}
