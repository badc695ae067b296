package dev.bufcache.common.text;

import dev.bufcache.common.failure.Failure;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as users write them, held as milliseconds. */
public final class Durations {
    /** No limit. */
    public static final long OFF = -1;

    private static final long LONGEST = TimeUnit.DAYS.toMillis(365);

    private Durations() {}

    public static long parse(String text) {
        Matcher parts = Pattern.compile("([0-9]{1,20}(?:\\.[0-9]{1,20})?|\\.[0-9]{1,20}) ?(ms|s|m|h)?")
                .matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw Failure.usage(Text.quote(text) + " is not a duration. Write one like 250ms, 10s, 2m or 0.");
        }
        long unit =
                switch (Objects.requireNonNullElse(parts.group(2), "s")) {
                    case "ms" -> 1;
                    case "m" -> 60_000;
                    case "h" -> 3_600_000;
                    default -> 1000;
                };
        double millis = Double.parseDouble(parts.group(1)) * unit;
        if (millis > LONGEST) {
            throw Failure.usage(Text.quote(text) + " is too long. The limit is 365 days.");
        }
        return millis > 0 ? Math.max(1, Math.round(millis)) : 0;
    }

    public static String format(long millis) {
        return millis % 1000 == 0 ? millis / 1000 + " s" : millis + " ms";
    }
}
