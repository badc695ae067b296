package dev.bufcache.tools.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bufcache.client.Buffer;
import dev.bufcache.client.BufferCache;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.launch.ChildHandler;
import dev.bufcache.common.launch.HandlerKind;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.launch.Settings;
import dev.bufcache.common.shm.SharedFile;
import dev.bufcache.common.shm.ShmM;
import dev.bufcache.common.shm.ShmP;
import dev.bufcache.tools.process.ChildProcesses;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The measurements. Each goes through the public API, to a handler in a JVM of its own. */
final class Benchmark {
    private static final int LARGE_POOL = 1_000_000;
    private static final int HOT_SET = 10;
    private static final int CLIENTS = 16;
    private static final int WAKES = 15;
    private static final long ROUND = TimeUnit.MILLISECONDS.toNanos(400);
    private static final double NO_TARGET = Double.NaN;

    private final Results results = new Results();
    private final byte[] data = new byte[1024];
    private final ChildProcesses children;
    private final Path root;
    private final ChildHandler handler;
    private int turn;

    Benchmark(ChildProcesses children, Path root) {
        this.children = children;
        this.root = root;
        handler = children.handler(Settings.of(HandlerKind.PRIVATE));
    }

    Results run() throws IOException {
        try (BufferCache cache = BufferCache.connect(handler.folder().path())) {
            announce("hits, beside the floor, Agrona, a socket and a large pool");
            Peer peer = new Peer(children, handler.folder());
            Map<String, Baseline> baselines = peer.connectBaselines();
            hits(cache, peer, baselines);
            allocation(cache);
            announce("waking a sleeper");
            wake(cache, peer, requireNonNull(baselines.get("roundTrip")));
            announce("start-up");
            startUp();
            announce("misses and delayed writes");
            disk(cache);
        }
        announce("16 clients");
        idleDuring(this::manyClients);
        return results;
    }

    private static void announce(String what) {
        System.err.println("Measuring " + what + ".");
    }

    private Rounds.Operation hot(BufferCache cache) {
        return () -> cache.bread(nextOf(HOT_SET)).brelse();
    }

    private int nextOf(int blocks) {
        turn = turn + 1 >= blocks ? 0 : turn + 1;
        return turn;
    }

    private void write(Buffer buffer) throws IOException {
        buffer.put(data);
        buffer.bdwrite();
    }

    private void hits(BufferCache small, Peer peer, Map<String, Baseline> baselines) throws IOException {
        Settings settings = Settings.of(HandlerKind.PRIVATE)
                .with(Settings.BUFFERS, LARGE_POOL)
                .with(Settings.BLOCKS, LARGE_POOL);
        try (ChildHandler big = children.handler(settings);
                BufferCache large = BufferCache.connect(big.folder().path())) {
            for (int block = 0; block < LARGE_POOL; block++) {
                write(large.getblk(block));
            }
            SplittableRandom random = new SplittableRandom(1);
            Rounds rounds = new Rounds(results);
            Series floor = rounds.add("floor", 10_000, peer, requireNonNull(baselines.get("floor")));
            Series hit = rounds.add("hit", 10_000, hot(small));
            Series agrona = rounds.add("agrona", 10_000, peer, requireNonNull(baselines.get("agrona")));
            Series largeHit =
                    rounds.add("largePoolHit", 10_000, () -> large.bread(nextOf(HOT_SET) * (LARGE_POOL / HOT_SET))
                            .brelse());
            Series randomHit = rounds.add("largePoolRandomHit", 4000, () -> large.bread(random.nextInt(LARGE_POOL))
                    .brelse());
            Series socket = rounds.add("socket", 200, peer, requireNonNull(baselines.get("socket")));
            rounds.run(3000, 7000);
            results.ratio("floor", "hit / bare ping-pong", hit.over(floor), true, 1.5);
            results.ratio("agrona", "hit / Agrona's rings", hit.over(agrona), true, 0.9);
            results.ratio("socket", "hit / Unix domain socket", hit.over(socket), true, 0.1);
            results.ratio("poolSize", "1,000,000 buffers / 10", largeHit.over(hit), true, 1.2);
            results.figure("randomHit", "random hit in the large pool / hit", randomHit.over(hit), NO_TARGET);
        }
    }

    private void allocation(BufferCache cache) throws IOException {
        int count = 1_000_000;
        Rounds.Operation both = () -> {
            cache.bread(nextOf(HOT_SET)).brelse();
            write(cache.bread(nextOf(HOT_SET)));
        };
        Rounds.repeat(count / 10, both);
        double handlerBefore = ResourceUsage.allocatedBy(handler.pid(), children);
        double before = ResourceUsage.allocatedHere();
        Rounds.repeat(count / 2, both);
        results.figure(
                "clientBytes",
                "bytes allocated per cached request, client",
                (ResourceUsage.allocatedHere() - before) / count,
                32);
        results.figure(
                "handlerBytes",
                "bytes allocated per cached request, handler",
                (ResourceUsage.allocatedBy(handler.pid(), children) - handlerBefore) / count,
                0.01);
    }

    private void wake(BufferCache cache, Peer peer, Baseline roundTrip) throws IOException {
        Rounds rounds = new Rounds(results);
        Series trip = rounds.add("roundTrip", 200, peer, roundTrip);
        Series wake = rounds.series("wake");
        SharedFile shared = SharedFile.open(handler.folder().shared());
        ShmP shmP = shared.shmP();
        ShmM shmM = shared.shmM();
        rounds.add(() -> {
            double[] times = new double[WAKES];
            for (int i = 0; i < times.length; i++) {
                Buffer buffer = cache.bread(0);
                long pairs = shmM.count();
                peer.start("sleep");
                // Until the peer has been refused, and both it and the handler have given up spinning and blocked.
                do {
                    LockSupport.parkNanos(100_000);
                } while (shmM.count() == pairs
                        || !shmP.isHandlerAsleep()
                        || IntStream.range(0, HOT_SET).noneMatch(shmP::isClientAsleep));
                long start = System.nanoTime();
                buffer.brelse();
                times[i] = (double) (peer.result() - start);
                wake.addSingle((long) times[i]);
            }
            wake.addRound(Series.median(Arrays.stream(times)));
        });
        rounds.run(2000, 2000);
        results.ratio("wake", "brelse to sleeper holding / socket round trip", wake.over(trip), true, 2);
    }

    private ProcessBuilder client(String hold) {
        return new ProcessBuilder(
                root.resolve("run.sh").toString(),
                "client",
                "1",
                "R",
                "--hold",
                hold,
                "--dir",
                handler.folder().path().toString());
    }

    private void startUp() throws IOException {
        Rounds rounds = new Rounds(results);
        Series empty = rounds.series("emptyJvm");
        Series client = rounds.series("clientCommand");
        rounds.add(() -> empty.addRound(wallTime(new ProcessBuilder(
                Jvm.executable(),
                "-cp",
                root.resolve("process-client/target/classes").toString(),
                EmptyMain.class.getName()))));
        rounds.add(() -> client.addRound(wallTime(client("0"))));
        rounds.run(0, 3000);
        results.ratio("startup", "client 1 R --hold 0 / empty JVM", client.over(empty), true, 7);

        Process holder = children.start(client("5s"));
        if (holder.inputReader(UTF_8).lines().anyMatch(line -> line.startsWith("Holding"))) {
            results.figure(
                    "idleClientMegabytes",
                    "idle client, MB resident",
                    ResourceUsage.residentMegabytes(holder.pid()),
                    70);
        }
        holder.destroyForcibly().onExit().join();
    }

    private double wallTime(ProcessBuilder command) {
        long start = System.nanoTime();
        if (children.start(command.redirectOutput(ProcessBuilder.Redirect.DISCARD)
                                .redirectError(ProcessBuilder.Redirect.INHERIT))
                        .onExit()
                        .join()
                        .exitValue()
                != 0) {
            throw Failure.failed("This failed: " + String.join(" ", command.command()));
        }
        return (double) (System.nanoTime() - start);
    }

    private void disk(BufferCache cache) throws IOException {
        int blocks = cache.blocks();
        ByteBuffer block = ByteBuffer.allocateDirect(data.length);
        try (FileChannel file = FileChannel.open(
                handler.folder().path().resolve("plain"),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            Rounds rounds = new Rounds(results);
            Series delayed = rounds.add("delayedWrite", blocks, () -> write(cache.getblk(nextOf(blocks))));
            Series write = rounds.add(
                    "fileWrite", blocks, () -> file.write(block.clear(), (long) nextOf(blocks) * data.length));
            Series miss =
                    rounds.add("miss", blocks, () -> cache.bread(nextOf(blocks)).brelse());
            Series read =
                    rounds.add("fileRead", blocks, () -> file.read(block.clear(), (long) nextOf(blocks) * data.length));
            rounds.run(1500, 1500);
            results.figure("miss", "miss / FileChannel.read", miss.over(read), NO_TARGET);
            results.figure(
                    "delayedWrite", "delayed write that evicts / FileChannel.write", delayed.over(write), NO_TARGET);
        }
    }

    /** The first handler has nothing to do while this runs. */
    private void idleDuring(Rounds.Operation work) throws IOException {
        long start = System.nanoTime();
        double before = ResourceUsage.processorSeconds(handler.pid());
        work.run();
        results.figure(
                "idleHandlerPercent",
                "idle handler, percent of a core",
                100 * (ResourceUsage.processorSeconds(handler.pid()) - before) / ((System.nanoTime() - start) / 1e9),
                1);
    }

    private void manyClients() throws IOException {
        Settings settings = Settings.of(HandlerKind.PRIVATE).with(Settings.BUFFERS, CLIENTS);
        Folder folder = children.handler(settings).folder();
        List<Peer> peers =
                Stream.generate(() -> new Peer(children, folder)).limit(CLIENTS).toList();
        sendHits(peers, 0);
        // Alone, each has a core on which to get compiled.
        for (Peer peer : peers) {
            sendHits(List.of(peer), ROUND / 2);
        }
        Rounds rounds = new Rounds(results);
        Series one = rounds.series("oneClient");
        Series all = rounds.series("sixteenClients");
        List<Double> least = new ArrayList<>();
        rounds.add(() -> one.addRound(
                (double) ROUND / sendHits(peers.subList(0, 1), ROUND).getSum()));
        rounds.add(() -> {
            LongSummaryStatistics done = sendHits(peers, ROUND);
            all.addRound((double) ROUND / done.getSum());
            least.add(done.getMin() / done.getAverage());
        });
        rounds.run(2400, 0);
        least.clear();
        rounds.run(0, 4000);
        results.ratio("clients16", "throughput of 16 clients / one", one.over(all), false, 0.5);
        results.figure(
                "leastShare", "least served of the 16 / their mean, worst round", Collections.min(least), NO_TARGET);
    }

    private static LongSummaryStatistics sendHits(List<Peer> peers, long nanos) throws IOException {
        long start = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(10);
        for (int i = 0; i < peers.size(); i++) {
            peers.get(i).start("hammer " + i + " " + start + " " + (start + nanos));
        }
        LongSummaryStatistics done = new LongSummaryStatistics();
        for (Peer peer : peers) {
            done.accept(peer.result());
        }
        return done;
    }
}
