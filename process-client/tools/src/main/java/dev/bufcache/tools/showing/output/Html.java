package dev.bufcache.tools.showing.output;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.cli.OutputFile;
import dev.bufcache.common.narration.Numbering;
import dev.bufcache.tools.Resources;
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

    /** The one shell of every page. {@code head} and {@code body} are HTML. */
    public static String page(String title, String head, String style, String body) {
        return fill(
                Resources.text(Html.class, "page.html"),
                Map.of(
                        "numbering",
                        Numbering.chosen().word(),
                        "title",
                        escape(title),
                        "head",
                        head,
                        "style",
                        style,
                        "body",
                        body));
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
