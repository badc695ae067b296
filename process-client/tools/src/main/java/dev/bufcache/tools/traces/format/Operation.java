package dev.bufcache.tools.traces.format;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a row of a table does, and the words by which traces say so. */
enum Operation {
    READ,
    WRITE,
    NO_DATA,
    UNKNOWN;

    private static final Map<String, Operation> WORDS = new HashMap<>();

    /** blktrace's flags: perhaps a flush first, then the kind, then how it is done. */
    private static final Pattern FLAGS = Pattern.compile("f?([rwdn])[fabsme]{0,4}");

    static {
        // The codes are SCSI's opcodes in hexadecimal, for commands of 6, 10, 12 and 16 bytes.
        add(READ, "r read rd l load i fetch ifetch get 8 08 28 a8 88");
        add(WRITE, "w write wr s store m modify set put a 0a 2a aa 8a 2e ae 8e");
        add(NO_DATA, "flush sync fsync trim discard unmap erase delete open close 35 91 42");
    }

    private static void add(Operation operation, String words) {
        Stream.of(words.split(" ")).forEach(word -> WORDS.put(word, operation));
    }

    static Operation of(String cell) {
        String word = cell.toLowerCase(Locale.ROOT);
        Operation known = WORDS.get(word.startsWith("0x") ? word.substring(2) : word);
        return known != null ? known : word.length() > 1 ? ofFlags(word) : UNKNOWN;
    }

    static Operation ofFlags(String flags) {
        Matcher parts = FLAGS.matcher(flags.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return flags.matches("(?i)f+s?") ? NO_DATA : UNKNOWN;
        }
        return switch (parts.group(1)) {
            case "r" -> READ;
            case "w" -> WRITE;
            default -> NO_DATA;
        };
    }

    /** Whether the word means a write, or null if it is neither R nor W, nor read nor write. */
    static @Nullable Boolean isWrite(String word) {
        if (word.equalsIgnoreCase("r") || word.equalsIgnoreCase("read")) {
            return false;
        }
        return (word.equalsIgnoreCase("w") || word.equalsIgnoreCase("write")) ? Boolean.TRUE : null;
    }
}
