package dev.bufcache.tools.traces.policy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** The policies, done the slow and obvious way. */
public final class Reference {
    /** Blocks are numbered from 0 as they first appear. */
    public static int[] trace(Random random, int requests, int blocks) {
        Map<Integer, Integer> ids = new HashMap<>();
        return IntStream.range(0, requests)
                .map(i -> ids.computeIfAbsent(random.nextInt(1 + random.nextInt(blocks)), block -> ids.size()))
                .toArray();
    }

    public static long lru(int[] trace, int buffers) {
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

    public static long optimal(int[] trace, int buffers) {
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

    /** The blocks evicted, in order. The cache is a list in the order of loading, and every choice is a search. */
    static List<Integer> evictions(String policy, boolean handStays, int[] trace, int buffers) {
        List<Integer> cache = new ArrayList<>();
        List<Integer> evicted = new ArrayList<>();
        Map<Integer, Integer> lastUse = new HashMap<>();
        Map<Integer, Integer> uses = new HashMap<>();
        Set<Integer> bits = new HashSet<>();
        boolean clock = policy.startsWith("clock");
        int hand = 0;
        for (int now = 0; now < trace.length; now++) {
            Integer block = trace[now];
            if (cache.contains(block)) {
                bits.add(block);
            } else {
                int place = cache.size();
                if (place == buffers) {
                    while ((clock || policy.equals("sieve")) && bits.remove(cache.get(hand))) {
                        hand = (hand + 1) % buffers;
                    }
                    Comparator<Integer> byUse = Comparator.comparing(lastUse::get);
                    Integer victim =
                            switch (policy) {
                                case "fifo" -> cache.get(0);
                                case "lifo" -> cache.get(buffers - 1);
                                case "mfu" ->
                                    Collections.min(
                                            cache,
                                            Comparator.<Integer, Integer>comparing(each -> -uses.get(each))
                                                    .thenComparing(byUse));
                                case "lru" -> Collections.min(cache, byUse);
                                case "mru" -> Collections.max(cache, byUse);
                                case "lfu" ->
                                    Collections.min(
                                            cache,
                                            Comparator.<Integer, Integer>comparing(uses::get)
                                                    .thenComparing(byUse));
                                default -> cache.get(hand);
                            };
                    evicted.add(victim);
                    cache.remove(victim);
                    uses.remove(victim);
                    place = clock ? hand : cache.size();
                    hand = hand == cache.size() ? 0 : hand;
                }
                cache.add(place, block);
                hand = !clock ? hand : handStays ? place : (place + 1) % buffers;
                if (policy.equals("clock")) {
                    bits.add(block);
                }
            }
            lastUse.put(block, now);
            uses.merge(block, 1, Integer::sum);
        }
        return evicted;
    }

    /** The blocks that clock-dirty evicts, each followed by 1 if it is written back and else 0. */
    static List<Integer> clockDirty(int[] trace, BitSet writes, int buffers) {
        List<Integer> ring = new ArrayList<>(); // The hand is at its start.
        List<Integer> evicted = new ArrayList<>();
        Set<Integer> used = new HashSet<>();
        Set<Integer> dirty = new HashSet<>();
        for (int now = 0; now < trace.length; now++) {
            Integer block = trace[now];
            for (int look = 0; !ring.contains(block) && ring.size() == buffers; look++) {
                Integer first = ring.get(0);
                boolean firstKind = look / buffers % 2 == 0;
                if (firstKind ? !used.contains(first) && !dirty.contains(first) : !used.remove(first)) {
                    evicted.addAll(List.of(ring.remove(0), dirty.remove(first) ? 1 : 0));
                } else {
                    Collections.rotate(ring, -1);
                }
            }
            if (!ring.contains(block)) {
                ring.add(block);
            }
            used.add(block);
            if (writes.get(now)) {
                dirty.add(block);
            }
        }
        return evicted;
    }

    private Reference() {}
}
