package dev.bufcache.commands.calls;

import java.util.regex.Pattern;

/** Regular expressions that also work in the playground, whose Java lacks some classes of characters. */
public final class Patterns {
    private static final String BLANKS = " \t\u00A0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000";

    private Patterns() {}

    public static Pattern of(String regex) {
        return Pattern.compile(regex.replace("\\h", "[" + BLANKS + "]")
                .replace("\\H", "[^" + BLANKS + "]")
                .replace("\\p{N}", "[\\p{Nd}\\p{Nl}\\p{No}]"));
    }
}
