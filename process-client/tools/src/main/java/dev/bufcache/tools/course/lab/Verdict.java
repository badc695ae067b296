package dev.bufcache.tools.course.lab;

import java.io.Serializable;
import java.util.List;

/**
 * What the lab says of one folder.
 *
 * @param message one line
 * @param report the whole explanation. A line that starts with a space is shown as it is, and any other may be folded.
 * @param scenario the failing run as a file, or empty
 * @param page the failing run as a page, or empty
 */
record Verdict(Kind kind, String message, List<String> report, List<String> steps, String scenario, String page)
        implements Serializable {
    enum Kind {
        RIGHT("right", "right"),
        WRONG("wrong", "wrong"),
        DOES_NOT_COMPILE("doesNotCompile", "does not compile");

        final String key;
        final String words;

        Kind(String key, String words) {
            this.key = key;
            this.words = words;
        }
    }

    static Verdict of(Kind kind, String message) {
        return new Verdict(kind, message, List.of(message), List.of(), "", "");
    }
}
