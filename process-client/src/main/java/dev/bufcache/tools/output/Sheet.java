package dev.bufcache.tools.output;

import java.util.Map;

/** A self-contained page that is made to be printed. */
public final class Sheet {
    private Sheet() {}

    /** {@code body} and {@code head} are HTML. */
    public static String page(String title, String body, String head) {
        return Html.fill(
                Html.resource(Sheet.class, "sheet.html"),
                Map.of(
                        "title",
                        Html.escape(title),
                        "head",
                        head,
                        "style",
                        Html.resource(Sheet.class, "sheet.css"),
                        "body",
                        body));
    }
}
