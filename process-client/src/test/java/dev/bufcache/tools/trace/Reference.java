package dev.bufcache.tools.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** LRU and Belady's rule, done the slow and obvious way. */
final class Reference {
    /** Blocks are numbered from 0 as they first appear. */
    static int[] trace(Random random, int requests, int blocks) {
        Map<Integer, Integer> ids = new HashMap<>();
        return IntStream.range(0, requests)
                .map(i -> ids.computeIfAbsent(random.nextInt(1 + random.nextInt(blocks)), block -> ids.size()))
                .toArray();
    }

    static long lru(int[] trace, int buffers) {
        List<Integer> cache = new ArrayList<>();
        long misses = 0;
        for (int block : trace) {
            if (!cache.remove(Integer.valueOf(block))) {
                misses++;
            }
            cache.add(block);
            if (cache.size() > buffers) {
                cache.remove(0);
            }
        }
        return misses;
    }

    static long optimal(int[] trace, int buffers) {
        Set<Integer> cache = new HashSet<>();
        long misses = 0;
        for (int now = 0; now < trace.length; now++) {
            if (!cache.contains(trace[now])) {
                misses++;
                if (cache.size() == buffers) {
                    Set<Integer> candidates = new HashSet<>(cache);
                    for (int later = now; later < trace.length && candidates.size() > 1; later++) {
                        candidates.remove(trace[later]);
                    }
                    cache.remove(candidates.iterator().next());
                }
                cache.add(trace[now]);
            }
        }
        return misses;
    }

    private Reference() {}
}
