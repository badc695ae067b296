package dev.bufcache.tools.showing.output;

import dev.bufcache.tools.Resources;
import java.util.Map;

/** A self-contained page that is made to be printed. */
public final class Sheet {
    private Sheet() {}

    /** {@code body} and {@code head} are HTML. */
    public static String page(String title, String body, String head) {
        return Html.fill(
                Resources.text(Sheet.class, "sheet.html"),
                Map.of(
                        "title",
                        Html.escape(title),
                        "head",
                        head,
                        "style",
                        Resources.text(Sheet.class, "sheet.css"),
                        "body",
                        body));
    }
}
