package dev.bufcache.tools.bench;

import dev.bufcache.client.Buffer;
import dev.bufcache.client.BufferCache;
import dev.bufcache.common.launch.ChildHandler;
import dev.bufcache.common.shm.SharedFile;
import dev.bufcache.common.shm.ShmM;
import dev.bufcache.common.shm.ShmP;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** The time from a release until a blocked sleeper holds the buffer. */
final class WakeBenchmark {
    private static final int WAKES = 15;

    /** The peer has one of the first few slots. */
    private static final int SLOTS = 10;

    private final Results results;
    private final ChildHandler handler;

    WakeBenchmark(Results results, ChildHandler handler) {
        this.results = results;
        this.handler = handler;
    }

    void run(BufferCache cache, Peer peer, Baseline roundTrip) throws IOException {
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
                        || IntStream.range(0, SLOTS).noneMatch(shmP::isClientAsleep));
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
}
