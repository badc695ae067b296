package dev.bufcache.rig;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** How much the tests try. The usual run is small, and {@code -Dfull} makes it large. */
public final class Size {
    public static final boolean FULL = Boolean.getBoolean("full");

    /** Maven gives all the JVMs of a run the same one, so that one number repeats the whole run. */
    private static final long SEED = Long.getLong("seed", System.currentTimeMillis());

    private Size() {}

    /** A number that {@code -Dname=N} can also set. */
    public static int of(String name, int usual, int full) {
        return Integer.getInteger(name, FULL ? full : usual);
    }

    /** All the items in a full run. Otherwise so many, chosen by the seed. */
    public static <T> List<T> sample(Class<?> test, List<T> items, int usual) {
        return FULL ? items : some(test, items, usual);
    }

    public static <T> List<T> some(Class<?> test, List<T> items, int count) {
        List<T> shuffled = new ArrayList<>(items);
        Collections.shuffle(shuffled, new Random(seed(test)));
        return shuffled.subList(0, Math.min(count, items.size()));
    }

    /** The test's own seed, which follows from the run's. */
    public static long seed(Class<?> test) {
        System.out.println(test.getSimpleName() + " -Dseed=" + SEED);
        return new SplittableRandom(SEED + test.getSimpleName().hashCode()).nextLong(Integer.MAX_VALUE);
    }
}
