package dev.bufcache.tools.rig;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.text.Text;
import dev.bufcache.rig.Size;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;

/**
 * Feeds a reader damaged copies of valid files. Each must soon give a result, or a refusal with status 2. {@code
 * -Dseconds=N} goes on for that long instead of the usual number of files, and {@code -Dseed=N} repeats a run.
 */
public final class Mutations {
    /** Only a reader that hangs, or whose time grows faster than its input, comes near this. */
    private static final Duration HANG = Duration.ofSeconds(20);

    private static final List<String> PIECES = List.of(
            " ",
            "\t",
            "\n",
            "\r",
            ",",
            ";",
            "|",
            ":",
            "\"",
            "#",
            "-",
            ".",
            "(",
            ")",
            "+",
            "=",
            "/",
            "0",
            "1",
            "0x",
            "e",
            "R",
            "W",
            "A",
            "\0",
            "\uFEFF",
            "\u00A0",
            "\u0663",
            "\uD83D\uDE00",
            "\u0130",
            "2147483648",
            "536870912",
            "18446744073709551616",
            "-1");

    public interface Reader {
        void read(byte[] file, Random random) throws IOException;
    }

    private Mutations() {}

    public static void check(Class<?> test, List<byte[]> valid, int usualCount, Reader reader) {
        Random random = new Random(Size.seed(test));
        Long seconds = Long.getLong("seconds");
        long start = System.nanoTime();
        int read = 0;
        int count = 0;
        for (; seconds == null ? count < usualCount : System.nanoTime() - start < seconds * 1e9; count++) {
            byte[] file = mutate(valid, random);
            String shown = "file " + count + ", of " + file.length + " bytes: "
                    + Text.printable(new String(file, 0, Math.min(file.length, 300), UTF_8));
            read += assertTimeoutPreemptively(HANG, () -> tryOne(reader, file, random, shown), shown);
        }
        System.out.println(count + " files, of which " + read + " were read and the rest refused");
        assertThat(read).as("both outcomes occur").isBetween(1, count - 1);
    }

    private static int tryOne(Reader reader, byte[] file, Random random, String shown) {
        try {
            reader.read(file, random);
            return 1;
        } catch (Failure e) {
            assertThat(e.kind().status).as(shown).isEqualTo(2);
            return 0;
        } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
            throw new AssertionError(shown, e);
        }
    }

    private static byte[] mutate(List<byte[]> valid, Random random) {
        String file = new String(valid.get(random.nextInt(valid.size())), ISO_8859_1);
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            int from = random.nextInt(file.length() + 1);
            int to = Math.min(file.length(), from + random.nextInt(random.nextBoolean() ? 3 : 40));
            String piece = new String(PIECES.get(random.nextInt(PIECES.size())).getBytes(UTF_8), ISO_8859_1);
            String other = new String(valid.get(random.nextInt(valid.size())), ISO_8859_1);
            // Now and then a very long repeat, which finds patterns that backtrack or recurse.
            int times = random.nextInt(100) == 0 ? random.nextInt(30_000) : random.nextInt(12);
            String middle =
                    switch (random.nextInt(6)) {
                        case 0 -> "";
                        case 1 -> piece;
                        case 2 -> piece.repeat(times);
                        case 3 -> file.substring(from, to).repeat(times);
                        case 4 -> other.substring(random.nextInt(other.length()));
                        default -> Character.toString(random.nextInt(256));
                    };
            file = file.substring(0, from) + middle + (random.nextInt(20) == 0 ? "" : file.substring(to));
        }
        return file.getBytes(ISO_8859_1);
    }
}
