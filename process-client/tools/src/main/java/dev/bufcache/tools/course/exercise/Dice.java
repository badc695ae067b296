package dev.bufcache.tools.course.exercise;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Random choices that are the same on every Java. They use only {@link Random#nextInt(int)}, whose algorithm is specified. */
final class Dice {
    private final Random random;

    Dice(long seed) {
        // Seeds that are close together would give Random alike first numbers.
        long mixed = seed * 0x9E3779B97F4A7C15L;
        random = new Random(mixed ^ mixed >>> 32);
    }

    int below(int limit) {
        return random.nextInt(limit);
    }

    int between(int least, int most) {
        return least + below(most - least + 1);
    }

    <T> T pick(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    /** So many different numbers below the limit. */
    List<Integer> distinct(int count, int limit) {
        Set<Integer> numbers = new LinkedHashSet<>();
        while (numbers.size() < count) {
            numbers.add(below(limit));
        }
        return List.copyOf(numbers);
    }
}
