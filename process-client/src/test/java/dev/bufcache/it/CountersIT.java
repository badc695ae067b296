package dev.bufcache.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bufcache.client.Buffer;
import dev.bufcache.client.BufferCache;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.shm.SharedFile;
import dev.bufcache.common.shm.SharedLayout;
import dev.bufcache.rig.Rig;
import dev.bufcache.rig.Run;
import dev.bufcache.rig.Sample;
import dev.bufcache.rig.Size;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;

/** N client JVMs increment counters in a few blocks, through a smaller pool. {@code -Dclients=N} sets N. */
class CountersIT {
    private static final int CLIENTS = Size.of("clients", 3, 8);
    private static final int BLOCKS = 5;
    private static final int INCREMENTS = 2000;

    @RegisterExtension
    final Rig rig = new Rig();

    /** With spinning off, every wait blocks, and a lost wake-up would leave a client asleep for ever. */
    @ParameterizedTest(name = "spinning {0}, wakeup {1}")
    @Sample({"on | all", "off | all", "off | fifo"})
    void theTotalsOnDiskAreExact(String spin, String wakeup) throws IOException {
        long seed = Size.seed(getClass());
        rig.environment.put("BUFCACHE_SPIN", spin);
        Run handler = rig.handler("--quiet", "--buffers", 3, "--wakeup", wakeup);
        long[] expected = new long[BLOCKS];
        List<Run> clients = new ArrayList<>();
        for (int i = 0; i < CLIENTS; i++) {
            new Random(seed + i).ints(INCREMENTS, 0, BLOCKS).forEach(block -> expected[block]++);
            clients.add(rig.java(Incrementer.class, seed + i));
        }
        for (Run client : clients) {
            client.prints("ready");
        }
        for (Run client : clients) {
            client.input("\n");
        }
        for (Run client : clients) {
            client.exits(0);
        }
        assertThat(SharedFile.open(rig.folder().shared()).shmP().count())
                .isGreaterThan(3L * CLIENTS * SharedLayout.CELLS);
        handler.terminate();

        // Straight from the image, by its documented format.
        ByteBuffer disk = ByteBuffer.wrap(Files.readAllBytes(rig.folder().disk()));
        int index = 4096 + 1024 * (24 + 1024);
        int[] copies = {4096, index + 1024 * 16};
        assertThat(IntStream.range(0, BLOCKS)
                        .mapToLong(block ->
                                disk.getLong(copies[disk.get(index + block * 16) & 1] + block * (24 + 1024) + 24))
                        .toArray())
                .isEqualTo(expected);
    }

    static final class Incrementer {
        public static void main(String[] args) throws IOException {
            try (BufferCache cache = BufferCache.connect()) {
                Jvm.output().println("ready");
                if (System.in.read() < 0) {
                    return;
                }
                for (int block : new Random(Long.parseLong(args[0]))
                        .ints(INCREMENTS, 0, BLOCKS)
                        .toArray()) {
                    try (Buffer buffer = cache.bread(block)) {
                        ByteBuffer data = ByteBuffer.wrap(buffer.read());
                        buffer.put(data.putLong(0, data.getLong(0) + 1).array());
                        buffer.bdwrite();
                    }
                }
            }
        }
    }
}
