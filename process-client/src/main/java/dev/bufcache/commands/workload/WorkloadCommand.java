package dev.bufcache.commands.workload;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bufcache.commands.narration.CounterTable;
import dev.bufcache.commands.process.ChildProcesses;
import dev.bufcache.common.block.Limits;
import dev.bufcache.common.cli.DirOption;
import dev.bufcache.common.cli.PoolOptions;
import dev.bufcache.common.event.BufferState;
import dev.bufcache.common.event.PoolCopy;
import dev.bufcache.common.event.Report;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.launch.HandlerKind;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.launch.Settings;
import dev.bufcache.common.text.Durations;
import dev.bufcache.common.text.Text;
import dev.bufcache.connection.ReportStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code workload}. */
@Command(
        name = "workload",
        description =
                "Runs many client JVMs that make random requests, then checks that nobody sleeps and every buffer is free.",
        footer = {
            "%nWith --dir it uses the handler running there, and its writes leave the blocks' contents as they are. Otherwise it starts a private handler.",
            "%nExample:",
            "  ./run.sh workload --clients 8 --buffers 3 --wakeup fifo"
        })
public class WorkloadCommand implements Callable<Integer> {
    @Option(names = "--clients", paramLabel = "N", description = "Client JVMs (default: 30).")
    private int clients = 30;

    @Option(names = "--requests", paramLabel = "N", description = "Requests that each makes (default: 20).")
    private int requests = 20;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Fixes what each client asks for (default: a random one).")
    private @Nullable Long seed;

    @Mixin
    private PoolOptions pool;

    @Mixin
    private DirOption dir;

    @Override
    public Integer call() throws IOException {
        Limits.check("--clients", clients, 1, Limits.CLIENTS);
        Limits.check("--requests", requests, 1, Integer.MAX_VALUE - 1);
        if (dir.isGiven() && pool.isAnyGiven()) {
            throw Failure.usage(
                    "With --dir, the pool is that of the handler running there. Give the pool's options to that handler, or leave --dir out.");
        }
        // Starting hundreds of JVMs can keep a holder off the processor for longer than any hold time.
        Settings settings = pool.applyTo(Settings.of(HandlerKind.PRIVATE)).with(Settings.HOLD_MILLIS, Durations.OFF);

        try (ChildProcesses children = new ChildProcesses()) {
            Folder folder =
                    dir.isGiven() ? dir.folder() : children.handler(settings).folder();
            Report.Snapshot before = ReportStream.snapshot(folder);
            beforeClients(folder, clients);
            String waits = runClients(children, folder, before.buffers().size());
            PoolCopy after = afterTheDisk(folder);
            System.out.println();
            CounterTable.of(counter -> after.count(counter) - before.count(counter))
                    .forEach(System.out::println);
            System.out.println("\n" + waits);
            boolean sound = check(after);
            afterClients(after);
            return sound ? 0 : 1;
        }
    }

    /** The handler is running, and no client has started yet. */
    protected void beforeClients(Folder folder, int count) {}

    /** The clients have ended, and the disk is idle. */
    protected void afterClients(PoolCopy end) {}

    private String runClients(ChildProcesses children, Folder folder, int buffers) throws IOException {
        long chosenSeed = seed != null ? seed : ThreadLocalRandom.current().nextInt(1_000_000);
        int blocks = 3 * buffers;
        System.out.println("Starting " + Text.count(clients, "client JVM") + " on " + Text.count(buffers, "buffer")
                + ", to make " + Text.count(requests, "request") + " each (--seed " + chosenSeed + ").");
        SplittableRandom seeds = new SplittableRandom(chosenSeed);
        List<Process> workers = new ArrayList<>();
        for (int i = 0; i < clients; i++) {
            workers.add(children.jvm(
                    Jvm.Life.SHORT, Worker.class, folder.path(), seeds.nextLong(), requests, blocks, !dir.isGiven()));
        }
        for (Process worker : workers) {
            expect(worker, "ready");
        }
        System.out.println("All are attached, and start together.");
        long start = System.nanoTime();
        for (Process worker : workers) {
            worker.getOutputStream().write('\n');
            worker.getOutputStream().flush();
        }
        long total = 0;
        long longest = 0;
        for (Process worker : workers) {
            String[] waits = expect(worker, "[0-9]+ [0-9]+").split(" ", 2);
            total += Long.parseLong(waits[0]);
            longest = Math.max(longest, Long.parseLong(waits[1]));
        }
        return String.format(
                Locale.ROOT,
                "Done in %.1f s. A request waited %.1f ms on average, and %.1f ms at most.",
                (System.nanoTime() - start) / 1e9,
                total / 1e6 / clients / requests,
                longest / 1e6);
    }

    private static String expect(Process worker, String pattern) throws IOException {
        String line = worker.inputReader(UTF_8).readLine();
        if (line != null && line.matches(pattern)) {
            return line;
        }
        int status = worker.onExit().join().exitValue();
        throw new Failure(
                status == Failure.Kind.NO_HANDLER.status ? Failure.Kind.NO_HANDLER : Failure.Kind.FAILED,
                "Client " + worker.pid() + " failed. " + (line == null ? "Its exit status was " + status + "." : line));
    }

    /** The last requests may have left writes in flight. */
    private static PoolCopy afterTheDisk(Folder folder) {
        try (ReportStream reports = ReportStream.follow(folder)) {
            PoolCopy pool = new PoolCopy((Report.Snapshot) reports.next());
            while (pool.busyBuffers() > 0 && pool.buffers().stream().anyMatch(BufferState::io)) {
                Report report = reports.next();
                if (report instanceof Report.Step step) {
                    step.events().forEach(pool::apply);
                } else {
                    pool = new PoolCopy((Report.Snapshot) report);
                }
            }
            return pool;
        }
    }

    private static boolean check(PoolCopy end) {
        long free = end.freeList().count();
        int sleepers = end.sleepers().size();
        boolean sound = sleepers == 0 && free == end.buffers().size();
        System.out.println(
                sound
                        ? "End-state check passed: nobody sleeps, and all " + free + " buffers are free."
                        : "End-state check FAILED: " + sleepers + " asleep, and " + free + " of "
                                + end.buffers().size() + " buffers free. Is another client using this handler?");
        return sound;
    }
}
