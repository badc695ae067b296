package dev.bufcache.common.narration;

import dev.bufcache.common.event.Event;
import dev.bufcache.common.event.ProcessState;
import dev.bufcache.common.event.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a handler shows in its own terminal. Each step starts a line with its time, and each process has a colour. The
 * lists follow when they have changed.
 */
public final class HandlerNarrator {
    private static final List<Terminal.Style> COLOURS = List.of(
            Terminal.Style.GREEN,
            Terminal.Style.YELLOW,
            Terminal.Style.MAGENTA,
            Terminal.Style.BLUE,
            Terminal.Style.RED);

    /** What is said of one process, or of none. */
    private record Line(String lead, String text, @Nullable ProcessState about) {
        /** Slots are given in rotation, so clients that start one after another differ in colour. */
        Terminal.Style colour() {
            return about == null ? Terminal.Style.PLAIN : COLOURS.get(about.slot() % COLOURS.size());
        }

        /** A triplet or a pair has no full stop, and ends its line. */
        boolean hasRoomFor(Line next) {
            boolean sameProcess = about == null || next.about == null || about.slot() == next.about.slot();
            return sameProcess
                    && text.endsWith(".")
                    && lead.length() + text.length() + 1 + next.text.length() < Terminal.WIDTH;
        }

        Line followedBy(Line next) {
            return new Line(lead, text + " " + next.text, about);
        }
    }

    private final Consumer<String> out;
    private final LongFunction<String> clock;
    private final Teller.Length length;
    private final Teller teller;
    private List<List<String>> drawn = List.of();

    /** {@code clock} gives the time of day for a time in microseconds since the handler started. */
    public HandlerNarrator(Consumer<String> out, LongFunction<String> clock, Teller.Length length) {
        this.out = out;
        this.clock = clock;
        this.length = length;
        teller = new Teller(ProcessNames.OWN, length);
    }

    public void narrate(Report report) {
        if (report instanceof Report.Snapshot snapshot) {
            teller.start(snapshot);
            if (snapshot.missed() > 0) {
                out.accept(Wording.gap(snapshot));
            }
            drawn = List.of();
            draw();
            return;
        }
        List<Event> step = ((Report.Step) report).events();
        List<Sentence> sentences = new ArrayList<>();
        teller.tell(step, sentences::add);
        print(sentences);
        // A drawing of a read that is over at once would only stand between the request and its answer.
        if (!Wording.readEndsAtOnce(step, teller.pool())) {
            draw();
        }
    }

    /** A sentence that names no process is about the step's first. */
    private void print(List<Sentence> sentences) {
        ProcessState main = sentences.stream()
                .map(sentence -> sentence.event().process())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        List<Line> lines = new ArrayList<>();
        for (Sentence sentence : sentences) {
            Event event = sentence.event();
            String lead = lines.isEmpty() ? clock.apply(event.stamp().micros()) + " " : "  ";
            Line line = new Line(lead, sentence.text(), event.process() != null ? event.process() : main);
            if (length == Teller.Length.BRIEF
                    && !lines.isEmpty()
                    && lines.get(lines.size() - 1).hasRoomFor(line)) {
                line = lines.remove(lines.size() - 1).followedBy(line);
            }
            lines.add(line);
        }
        lines.forEach(line -> Terminal.fold(line.lead, line.text)
                .forEach(part -> out.accept(line.colour().on(part))));
    }

    private void draw() {
        List<List<String>> rows = length == Teller.Length.BRIEF
                ? CompactDrawing.of(teller.pool(), ProcessNames.OWN)
                : List.of(Drawing.of(teller.pool(), ProcessNames.OWN));
        for (List<String> row : rows) {
            if (!drawn.contains(row)) {
                row.forEach(line -> out.accept(Terminal.Style.CYAN.on("    | " + line)));
            }
        }
        drawn = rows;
    }
}
