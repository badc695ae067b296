package dev.bufcache.common.launch;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.text.Text;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The deliberate mistakes, which only a scenario can have. Each one's code is a small class in the pool's package. */
public enum Bug {
    NONE(""),
    NO_RECHECK("the woken process takes the buffer that it slept on, and does not look at it again"),
    NO_SEARCH("the woken process does not search the hash queue again, and assumes that its block is still not cached"),
    WAKE_ONE("brelse has woken only one sleeper, and leaves the others asleep"),
    EVICT_DELAYED("case 4 is left out, so the delayed write at the head of the free list is not written");

    /** What goes wrong, for the narration. */
    public final String mistake;

    Bug(String mistake) {
        this.mistake = mistake;
    }

    /** As users write it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Bug parse(String text) {
        return Stream.of(values())
                .filter(bug -> bug.word().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> Failure.usage("There is no bug " + Text.quote(text) + ". Name one of: "
                        + Stream.of(values()).map(Bug::word).collect(Collectors.joining(", ")) + "."));
    }
}
