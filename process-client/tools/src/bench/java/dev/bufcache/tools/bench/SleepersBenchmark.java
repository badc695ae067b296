package dev.bufcache.tools.bench;

import dev.bufcache.client.Buffer;
import dev.bufcache.client.BufferCache;
import dev.bufcache.commands.process.ChildProcesses;
import dev.bufcache.common.event.Counter;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.launch.ChildHandler;
import dev.bufcache.common.launch.HandlerKind;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.launch.Settings;
import dev.bufcache.common.text.Durations;
import dev.bufcache.connection.ReportStream;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** A hit while 500 connections sleep on another buffer, beside one while none does. Its release must not look at them. */
final class SleepersBenchmark {
    private static final int SLEEPERS = 500;

    private SleepersBenchmark() {}

    static void run(Results results, ChildProcesses children) throws IOException {
        Settings settings = Settings.of(HandlerKind.PRIVATE).with(Settings.HOLD_MILLIS, Durations.OFF);
        try (ChildHandler quiet = children.handler(settings);
                ChildHandler crowded = children.handler(settings);
                BufferCache alone = BufferCache.connect(quiet.folder().path());
                BufferCache beside = BufferCache.connect(crowded.folder().path());
                BufferCache holder = BufferCache.connect(crowded.folder().path())) {
            Buffer held = holder.bread(0);
            // They only sleep, so they need no JVMs of their own. The handler is what is measured.
            List<Thread> sleepers = Stream.generate(() -> Jvm.daemon("sleeper", () -> sleep(crowded.folder())))
                    .limit(SLEEPERS)
                    .toList();
            while (ReportStream.snapshot(crowded.folder()).count(Counter.SLEEPS) < SLEEPERS) {
                if (!sleepers.stream().allMatch(Thread::isAlive)) {
                    throw Failure.failed("Not all " + SLEEPERS
                            + " sleepers could attach. Allow more open files, with ulimit -n 4096.");
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            }
            Rounds rounds = new Rounds(results);
            Series none =
                    rounds.add("hitWithNoSleeper", 10_000, () -> alone.bread(1).brelse());
            Series many = rounds.add(
                    "hitWith500Sleepers", 10_000, () -> beside.bread(1).brelse());
            rounds.run(2000, 1500);
            results.ratio("sleepers", "hit beside 500 sleepers / beside none", many.over(none), true, 1.2);
            held.brelse();
            sleepers.forEach(SleepersBenchmark::join);
        }
    }

    private static void sleep(Folder folder) {
        try (BufferCache cache = BufferCache.connect(folder.path())) {
            cache.bread(0).brelse();
        } catch (IOException e) {
            // The benchmark sees that this thread has ended.
        }
    }

    private static void join(Thread thread) {
        try {
            thread.join();
        } catch (InterruptedException e) {
            throw Failure.interrupted();
        }
    }
}
