package dev.bufcache.common.event;

import java.util.List;

/** What a handler counts. */
public enum Counter {
    REQUESTS("requests"),
    HITS("hits"),
    MISSES("misses"),
    CASE_1("case1"),
    CASE_2("case2"),
    CASE_3("case3"),
    CASE_4("case4"),
    CASE_5("case5"),
    DISK_READS("diskReads"),
    DISK_WRITES("diskWrites"),
    DELAYED_WRITES("delayedWrites"),
    READ_AHEADS("readAheads"),
    READ_AHEADS_USED("readAheadsUsed"),
    SLEEPS("sleeps"),
    WAKEUPS("wakeups"),
    LOST_RACES("lostRaces"),
    TAKEN_BACK("takenBack"),
    IO_ERRORS("ioErrors");

    public static final List<Counter> ALL = List.of(values());

    /** The name in JSON. */
    public final String key;

    Counter(String key) {
        this.key = key;
    }

    /** This counter's place in an array of them all. */
    @SuppressWarnings("EnumOrdinal")
    public int index() {
        return ordinal();
    }
}
