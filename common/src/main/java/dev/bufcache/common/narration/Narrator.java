package dev.bufcache.common.narration;

import dev.bufcache.common.event.Event;
import dev.bufcache.common.event.PoolCopy;
import dev.bufcache.common.event.Report;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Shows the {@link Teller}'s sentences on a terminal, under the lines of a scenario, and draws the pool. */
public final class Narrator {
    private final Consumer<String> out;
    private final ProcessNames names;
    private final Teller teller;
    private List<String> drawn = List.of();

    /** {@code out} takes one line at a time. */
    public Narrator(Consumer<String> out, ProcessNames names) {
        this.out = out;
        this.names = names;
        teller = new Teller(names, Teller.Length.FULL);
    }

    /** Follows the report, and tells those of its events that pass the filter. */
    public void tell(Report report, Predicate<Event> filter) {
        if (report instanceof Report.Snapshot snapshot) {
            teller.start(snapshot);
            if (snapshot.missed() > 0) {
                out.accept(Wording.gap(snapshot));
                drawn = List.of();
            }
        } else {
            teller.tell(((Report.Step) report).events(), sentence -> {
                if (filter.test(sentence.event())) {
                    print(sentence);
                }
            });
        }
    }

    private void print(Sentence sentence) {
        Event event = sentence.event();
        Terminal.Style style =
                switch (event.type()) {
                    case REQUEST -> Terminal.Style.BOLD;
                    case CASE_1, CASE_3, WAKE -> Terminal.Style.GREEN;
                    case CASE_2, CASE_4, CASE_5 -> Terminal.Style.YELLOW;
                    case READ_FAILED, WRITE_FAILED, TAKEN_BACK, ABANDONED, STRAY, MISTAKE -> Terminal.Style.RED;
                    default -> Terminal.Style.PLAIN;
                };
        String lead =
                switch (event.type()) {
                    case ATTACH, DETACH, REQUEST, STRAY, TAKEN_BACK, UPDATE, WRITER_STARTED, WRITER_ENDED, STOPPED ->
                        "";
                    default -> "  ";
                };
        Terminal.fold(lead, sentence.text()).forEach(line -> out.accept(style.on(line)));
    }

    public void drawIfChanged() {
        if (!Drawing.of(pool(), names).equals(drawn)) {
            draw();
        }
    }

    public void draw() {
        drawn = Drawing.of(pool(), names);
        drawn.forEach(line -> out.accept(Terminal.Style.CYAN.on("    | " + line)));
    }

    /** The pool after all the reports so far. The first is always a snapshot. */
    public PoolCopy pool() {
        return teller.pool();
    }
}
