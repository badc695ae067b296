package dev.bufcache.tools.bench;

import dev.bufcache.commands.process.ChildProcesses;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.launch.HandlerKind;
import dev.bufcache.common.launch.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The throughput of 16 clients beside that of one, and how evenly they are served. */
final class ClientsBenchmark {
    private static final int CLIENTS = 16;
    private static final long ROUND = TimeUnit.MILLISECONDS.toNanos(400);

    private final Results results;
    private final ChildProcesses children;

    ClientsBenchmark(Results results, ChildProcesses children) {
        this.results = results;
        this.children = children;
    }

    void run() throws IOException {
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
        results.ratio("clients16", "throughput of 16 clients / one", one.over(all), false, 0.75);
        results.ratio(
                "fairness", "least served of 16 / mean, worst round", Collections.min(least), false, Results.NO_TARGET);
        results.alsoAsFigure("fairness", "leastShare");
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
