package dev.bufcache.tools.showing.output;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.cli.OutputFile;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Builds self-contained pages, and writes them. */
public final class Html {
    private Html() {}

    /** Text, safe in an element or a quoted attribute. */
    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** Replaces each {@code {{name}}} in one pass, so that what is put in is never searched. */
    public static String fill(String template, Map<String, String> parts) {
        return Pattern.compile("\\{\\{(\\w+)}}")
                .matcher(template)
                .replaceAll(found -> Matcher.quoteReplacement(requireNonNull(parts.get(found.group(1)))));
    }

    public static void write(Path out, String page) {
        OutputFile.write(out, page, "Open it in a browser.");
    }
}
