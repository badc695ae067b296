package dev.bufcache.tools.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CurveTest {
    @Test
    void bothCurvesAgreeWithTheReference() {
        long seed = Long.getLong("seed", System.nanoTime());
        System.out.println("CurveTest -Dseed=" + seed);
        Random random = new Random(seed);
        for (int[] shape : new int[][] {{1, 1}, {64, 5}, {65, 70}, {5000, 40}, {6000, 3000}, {140_000, 30}}) {
            int[] trace = Reference.trace(random, shape[0], shape[1]);
            StackDistances distances = new StackDistances();
            Belady belady = new Belady();
            IntStream.of(trace).forEach(distances::request);
            IntStream.of(trace).forEach(belady::request);
            for (int buffers : new int[] {1, 1 + random.nextInt(distances.blocks()), distances.blocks()}) {
                assertThat(distances.misses()[buffers]).isEqualTo(Reference.lru(trace, buffers));
                assertThat(belady.misses(buffers)).isEqualTo(Reference.optimal(trace, buffers));
            }
        }
    }
}
