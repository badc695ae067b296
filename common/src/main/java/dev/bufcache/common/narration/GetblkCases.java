package dev.bufcache.common.narration;

import dev.bufcache.common.event.Counter;
import dev.bufcache.common.event.EventType;
import java.util.List;

/** getblk's five cases, under both of the numberings that students meet. */
public final class GetblkCases {
    private static final List<Integer> BACH = List.of(1, 5, 2, 3, 4);
    private static final List<EventType> EVENTS =
            List.of(EventType.CASE_1, EventType.CASE_2, EventType.CASE_3, EventType.CASE_4, EventType.CASE_5);
    private static final List<String> SUMMARIES = List.of(
            "cached and free",
            "cached but busy",
            "not cached, buffer reassigned",
            "delayed write at the head",
            "free list empty");

    private GetblkCases() {}

    public static String name(int number) {
        return "case " + number + " (Bach's scenario " + BACH.get(number - 1) + ")";
    }

    /** Our number for one of Bach's scenarios. */
    public static int ofBach(int scenario) {
        return BACH.indexOf(scenario) + 1;
    }

    /** The case that the event reports, or 0. */
    public static int number(EventType type) {
        return EVENTS.indexOf(type) + 1;
    }

    public static String summary(int number) {
        return SUMMARIES.get(number - 1);
    }

    public static Counter counter(int number) {
        return Counter.ALL.get(Counter.CASE_1.index() + number - 1);
    }
}
