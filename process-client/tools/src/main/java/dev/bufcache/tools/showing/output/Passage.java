package dev.bufcache.tools.showing.output;

import dev.bufcache.common.narration.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A piece of a document, which can be printed on a terminal or put in a page. */
public interface Passage {
    List<String> lines();

    String html();

    /** With a blank line between each two. */
    static String text(List<Passage> passages) {
        return passages.stream()
                .map(passage -> String.join("\n", passage.lines()))
                .collect(Collectors.joining("\n\n"));
    }

    static String html(List<Passage> passages) {
        return passages.stream().map(Passage::html).collect(Collectors.joining("\n"));
    }

    record Heading(String text) implements Passage {
        @Override
        public List<String> lines() {
            return List.of(Terminal.Style.BOLD.on(text), "=".repeat(Math.min(text.length(), Terminal.WIDTH - 1)));
        }

        @Override
        public String html() {
            return "<h2>" + Html.escape(text) + "</h2>";
        }
    }

    record Paragraph(String text) implements Passage {
        @Override
        public List<String> lines() {
            return Terminal.wrap("", "", List.of(text.split(" ")), Terminal.WIDTH - 1);
        }

        @Override
        public String html() {
            return "<p>" + Html.escape(text) + "</p>";
        }
    }

    /** A sentence, and a list under it. */
    record Items(String lead, List<String> items) implements Passage {
        @Override
        public List<String> lines() {
            List<String> lines = new ArrayList<>(new Paragraph(lead).lines());
            items.forEach(
                    item -> lines.addAll(Terminal.wrap("  - ", "    ", List.of(item.split(" ")), Terminal.WIDTH - 1)));
            return lines;
        }

        @Override
        public String html() {
            return items.stream()
                    .map(item -> "<li>" + Html.escape(item) + "</li>")
                    .collect(Collectors.joining("", new Paragraph(lead).html() + "<ul>", "</ul>"));
        }
    }
}
