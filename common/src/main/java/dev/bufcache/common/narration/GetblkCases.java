package dev.bufcache.common.narration;

import dev.bufcache.common.event.Counter;
import java.util.List;

/** getblk's five cases, under both of the numberings that students meet. */
public final class GetblkCases {
    private static final int[] BACH = {1, 5, 2, 3, 4};
    private static final List<String> SUMMARIES = List.of(
            "cached and free",
            "cached but busy",
            "not cached, buffer reassigned",
            "delayed write at the head",
            "free list empty");

    private GetblkCases() {}

    public static String name(int number) {
        return "case " + number + " (Bach's scenario " + BACH[number - 1] + ")";
    }

    public static String summary(int number) {
        return SUMMARIES.get(number - 1);
    }

    public static Counter counter(int number) {
        return Counter.ALL.get(Counter.CASE_1.index() + number - 1);
    }
}
