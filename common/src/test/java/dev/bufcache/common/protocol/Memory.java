package dev.bufcache.common.protocol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The shared words at one moment, and the stores that are still in each actor's store buffer. It never changes, and
 * there is one object for each content.
 */
final class Memory {
    record Store(int actor, long address, long value) {}

    /** Words that hold 0 are left out. The stores are in order of actor, and then oldest first. */
    private record Content(Map<Long, Long> words, List<Store> buffered) {
        @Override
        public int hashCode() {
            // A map's own hash is a sum of small numbers, on which most contents would collide.
            int hash = buffered.hashCode();
            for (Map.Entry<Long, Long> word : words.entrySet()) {
                long mixed = (word.getKey() * 1_000_003 + word.getValue()) * 0x9E3779B97F4A7C15L;
                hash += Long.hashCode(mixed * (mixed >>> 29));
            }
            return hash;
        }
    }

    private final Map<Content, Memory> all;
    private final Map<Long, Long> words;
    private final List<Store> buffered;
    private final Map<Store, Memory> afterWrite = new HashMap<>();

    Memory() {
        this(new HashMap<>(), new Content(Map.of(), List.of()));
    }

    private Memory(Map<Content, Memory> all, Content content) {
        this.all = all;
        words = content.words();
        buffered = content.buffered();
    }

    /** An actor sees its own stores at once. */
    long read(int actor, long address) {
        long value = words.getOrDefault(address, 0L);
        for (Store store : buffered) {
            if (store.actor() == actor && store.address() == address) {
                value = store.value();
            }
        }
        return value;
    }

    Memory write(Store store) {
        return afterWrite.computeIfAbsent(store, unused -> {
            Map<Long, Long> changed = new HashMap<>(words);
            changed.put(store.address(), store.value());
            changed.remove(store.address(), 0L);
            return of(changed, buffered);
        });
    }

    Memory buffer(Store store) {
        List<Store> longer = new ArrayList<>(buffered);
        longer.add(store);
        longer.sort((a, b) -> a.actor() - b.actor());
        return of(words, longer);
    }

    /** The actor's oldest buffered store, or null. */
    Store oldest(int actor) {
        for (Store store : buffered) {
            if (store.actor() == actor) {
                return store;
            }
        }
        return null;
    }

    Memory drain(Store oldest) {
        List<Store> shorter = new ArrayList<>(buffered);
        shorter.remove(oldest);
        return of(write(oldest).words, shorter);
    }

    private Memory of(Map<Long, Long> words, List<Store> buffered) {
        return all.computeIfAbsent(
                new Content(Map.copyOf(words), List.copyOf(buffered)), content -> new Memory(all, content));
    }
}
