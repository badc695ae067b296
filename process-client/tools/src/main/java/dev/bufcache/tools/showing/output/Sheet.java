package dev.bufcache.tools.showing.output;

import dev.bufcache.tools.Resources;

/** A self-contained page that is made to be printed. */
public final class Sheet {
    private Sheet() {}

    /** {@code body} and {@code head} are HTML. */
    public static String page(String title, String body, String head) {
        return Html.page(
                title,
                head,
                Resources.text(Sheet.class, "sheet.css"),
                "<main><h1>" + Html.escape(title) + "</h1>" + body + "</main>");
    }
}
