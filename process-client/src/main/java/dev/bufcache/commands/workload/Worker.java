package dev.bufcache.commands.workload;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.connection.CacheClient;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** One of the workload's client JVMs. It reports {@code ready}, waits for a line, works, and reports its waits. */
public final class Worker {
    private static final int LONGEST_HOLD_MILLIS = 10;
    private static final int WRITE_PERCENT = 30;

    private static final PrintStream OUT = Jvm.output();

    private Worker() {}

    /** The arguments are the folder, the seed, the requests, the blocks to choose from, and whether to change them. */
    public static void main(String[] args) throws IOException {
        Jvm.configureOwn();
        try (CacheClient client = CacheClient.attach(new Folder(Path.of(args[0])))) {
            OUT.println("ready");
            if (System.in.read() >= 0) {
                Jvm.whenInputEnds(() -> Runtime.getRuntime().halt(1));
                work(
                        client,
                        new SplittableRandom(Long.parseLong(args[1])),
                        Integer.parseInt(args[2]),
                        Integer.parseInt(args[3]),
                        Boolean.parseBoolean(args[4]));
            }
        } catch (Failure e) {
            OUT.println(e.getMessage());
            System.exit(e.kind().status);
        }
    }

    private static void work(CacheClient client, SplittableRandom random, int requests, int blocks, boolean changes) {
        long total = 0;
        long longest = 0;
        for (int i = 1; i <= requests; i++) {
            long start = System.nanoTime();
            client.bread(random.nextInt(Math.min(blocks, client.geometry().blocks())));
            long waited = System.nanoTime() - start;
            total += waited;
            longest = Math.max(longest, waited);
            client.hold(random.nextInt(LONGEST_HOLD_MILLIS));
            if (random.nextInt(100) >= WRITE_PERCENT) {
                client.brelse();
            } else {
                if (changes) {
                    client.held().put(("request " + i + " of process " + Jvm.pid()).getBytes(UTF_8));
                }
                client.bdwrite();
            }
        }
        OUT.println(total + " " + longest);
    }
}
