package dev.bufcache.tools.course.exercise;

import dev.bufcache.common.narration.Numbering;
import dev.bufcache.tools.showing.output.Passage;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One thing that an exercise asks. Every answer is a list of numbers.
 *
 * @param explanation given a wrong answer, shows the first step at which it goes wrong
 */
record Part(String label, Form form, List<Integer> answer, Function<List<Integer>, List<Passage>> explanation) {
    enum Form {
        CASES("Type the numbers in order, with spaces between them, or type none."),
        BLOCKS("Type the blocks in order, such as 3 5 12, or type empty."),
        /** Blocks below 10, so that 701 can only mean three of them. */
        DIGITS("Type the blocks in order, such as 7 0 1."),
        NUMBER("Type one number.");

        final String hint;

        Form(String hint) {
            this.hint = hint;
        }
    }

    String written(List<Integer> numbers) {
        if (form == Form.CASES) {
            String word = Numbering.chosen() == Numbering.BACH ? "scenario " : "case ";
            return numbers.isEmpty() ? "none" : word + join(numbers, ", then " + word);
        }
        return numbers.isEmpty() ? "empty" : join(numbers, " ");
    }

    static String join(List<Integer> numbers, String separator) {
        return numbers.stream().map(String::valueOf).collect(Collectors.joining(separator));
    }
}
