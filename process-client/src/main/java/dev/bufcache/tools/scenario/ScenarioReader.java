package dev.bufcache.tools.scenario;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.tools.input.Lines;
import dev.bufcache.tools.shell.Instruction;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads a scenario file: its comments, its set-up and its steps. */
final class ScenarioReader {
    private static final int MOST_LINES = 20_000;
    private static final int LONGEST_LINE = 50_000;
    private static final int MOST_CHARACTERS = 2_000_000;

    private final Setup setup = new Setup();
    private final List<String> opening = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final StepParser parser = new StepParser();
    private boolean setUp;

    private ScenarioReader() {}

    static Scenario read(InputStream in, String name) throws IOException {
        ScenarioReader reader = new ScenarioReader();
        Lines lines = new Lines(in, name, LONGEST_LINE);
        long characters = 0;
        for (String line = lines.next(); line != null; line = lines.next()) {
            int hash = line.indexOf('#');
            Step.Place place =
                    new Step.Place(name, lines.number(), Lines.strip(hash < 0 ? line : line.substring(0, hash)));
            characters += line.length();
            if (lines.number() > MOST_LINES || characters > MOST_CHARACTERS) {
                throw place.mistake("The file is over the limit of " + MOST_LINES + " lines or " + MOST_CHARACTERS
                        + " characters. Split it.");
            }
            if (hash >= 0 && !line.substring(hash + 1).isBlank()) {
                reader.steps.add(
                        new Step.Comment(new Step.Place(name, lines.number(), Lines.strip(line.substring(hash + 1)))));
            }
            try {
                reader.read(place);
            } catch (Failure e) {
                throw place.mistake(e.getMessage());
            }
        }
        if (!reader.setUp && reader.steps.stream().allMatch(Step.Comment.class::isInstance)) {
            throw Failure.usage(name + " has no set-up and no steps. Start with a line such as: A: bread 5");
        }
        reader.setup.finish();
        StepChecker.check(reader.steps, reader.setup, reader.parser.callers());
        return new Scenario(name, reader.opening, reader.setup.settings(), reader.steps);
    }

    private void read(Step.Place place) {
        Step call = parser.asCall(place);
        if (call != null) {
            steps.add(call);
            return;
        }
        List<String> words = Instruction.words(place.text().replaceFirst("^(\\p{L}+)\\h*[:=]", "$1 "));
        if (words.isEmpty()) {
            return;
        }
        String word = words.get(0).toLowerCase(Locale.ROOT);
        if (Setup.WORDS.contains(word)) {
            if (!steps.stream().allMatch(Step.Comment.class::isInstance)) {
                throw Failure.usage(word + " is a set-up line, and those come first. Move it above the first step"
                        + (word.equals("free") || word.equals("dirty") ? ", or write: expect " + word + " ..." : "."));
            }
            steps.forEach(comment -> opening.add(comment.place().text()));
            steps.clear();
            setUp = true;
            setup.read(word, words.subList(1, words.size()), place);
            return;
        }
        steps.add(parser.parse(place, words));
    }
}
