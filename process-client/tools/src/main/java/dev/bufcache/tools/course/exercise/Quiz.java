package dev.bufcache.tools.course.exercise;

import dev.bufcache.commands.input.Lines;
import dev.bufcache.common.narration.GetblkCases;
import dev.bufcache.common.narration.Numbering;
import dev.bufcache.common.narration.Terminal;
import dev.bufcache.common.text.Text;
import dev.bufcache.tools.showing.output.Passage;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks each part of each exercise, marks the answer, and explains a wrong one. */
final class Quiz {
    private static final int LONGEST_LINE = 1000;

    private final Lines typed = new Lines(System.in, "standard input", LONGEST_LINE);
    /** The smallest terminal that it is made for. */
    private static final int SCREEN = 24;

    /** How far the question has moved up, with its own lines. */
    private int linesSinceQuestion;

    /** Something long is on the screen, and the student must have time to read it. */
    private boolean isReading = true;

    private int asked;
    private int right;

    void run(ExerciseSet set) throws IOException {
        say(set.opening());
        say(List.of(
                new Passage.Paragraph("Type each answer and press Enter. Type ? to see an answer, or quit to stop.")));
        boolean goesOn = true;
        for (int i = 0; goesOn && i < set.exercises().size(); i++) {
            Exercise exercise = set.exercises().get(i);
            List<Passage> question = Stream.concat(Stream.of(set.question(i).get(0)), exercise.reminder().stream())
                    .toList();
            linesSinceQuestion = SCREEN;
            if (!Terminal.IN) {
                say(set.question(i));
            }
            for (Iterator<Part> parts = exercise.parts().iterator(); goesOn && parts.hasNext(); ) {
                goesOn = ask(parts.next(), question);
            }
            System.out.println();
        }
        System.out.println("Score: " + right + " of " + asked + " right."
                + (goesOn ? "" : " The quiz was stopped before its end."));
    }

    /** Returns false if the student has left. */
    private boolean ask(Part part, List<Passage> question) throws IOException {
        while (true) {
            String line = next(part, question);
            String word = line == null ? "quit" : Text.strip(line).toLowerCase(Locale.ROOT);
            List<Integer> given = TypedAnswer.read(word, part.form());
            if (word.matches("q|quit|exit")) {
                return false;
            } else if (given != null || word.matches("\\?|skip")) {
                mark(part, given);
                return true;
            }
            if (!word.isEmpty()) {
                Terminal.fold("  ", "That was not understood. " + part.form().hint)
                        .forEach(this::print);
            }
            // A file cannot try again, and its later answers must stay with their own questions.
            if (!Terminal.IN && !word.isEmpty()) {
                mark(part, null);
                return true;
            }
        }
    }

    /** On a terminal, the question is shown again whenever it is about to leave the screen. */
    private @Nullable String next(Part part, List<Passage> question) throws IOException {
        if (Terminal.IN && isReading) {
            isReading = false;
            String early = typed.ask("Press Enter to go on. ", true);
            if (early == null || !early.isBlank()) {
                return early;
            }
        }
        if (Terminal.IN && linesSinceQuestion >= SCREEN - 1) {
            System.out.println();
            linesSinceQuestion = 0;
            question.forEach(passage -> passage.lines().forEach(this::print));
        }
        linesSinceQuestion++;
        return typed.ask(part.label() + ": ", true);
    }

    private void print(String line) {
        System.out.println(line);
        linesSinceQuestion++;
    }

    private void mark(Part part, @Nullable List<Integer> given) {
        asked++;
        if (part.answer().equals(given)) {
            right++;
            print(Terminal.Style.GREEN.on("  Right."));
            return;
        }
        isReading = given != null;
        linesSinceQuestion += given != null ? SCREEN : 1;
        print(Terminal.Style.RED.on(given == null ? " " : "  Wrong.") + " The answer is: " + part.written(part.answer())
                + "\n");
        if (given != null
                && part.form() == Part.Form.CASES
                && Numbering.chosen() != Numbering.BACH
                && given.stream().map(GetblkCases::ofBach).toList().equals(part.answer())) {
            say(
                    List.of(
                            new Passage.Paragraph(
                                    "Your answer is right in Bach's numbering. To use that, type the word scenario before the numbers, or add --numbering bach.")));
        } else if (given != null) {
            say(part.explanation().apply(given));
        }
    }

    private static void say(List<Passage> passages) {
        System.out.println(Passage.text(passages) + "\n");
    }
}
