package dev.bufcache.tools.course.exercise;

import dev.bufcache.common.narration.GetblkCases;
import dev.bufcache.common.narration.Numbering;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads an answer in the ways in which people type a list. */
final class TypedAnswer {
    /** What may stand before the answer: the name of what is asked. */
    private static final Pattern LABEL = Pattern.compile(
            "^(?:(?:(?:hash )?(?:queue|q)|(?:cases in )?step) ?\\d+|free(?: list)?|[a-z, -]*(?:evicted|misses))\\s*[:=]?");

    private static final Pattern BACH = Pattern.compile("bach|scenario");

    /** The narration gives both numbers, and a student may copy that. */
    private static final Pattern BOTH_NUMBERS = Pattern.compile("(case ?\\d) ?\\((?:bach's )?scenario ?(\\d)\\)");

    private static final Pattern WORDS = Pattern.compile(
            "(?<![a-z])(?:cases?|blocks?|bach'?s?|scenarios?|then|and|head|tail|delayed|dirty|busy(?::\\w)?|writing|wanted|miss(?:es)?|faults?)(?![a-z])");

    /** A full stop between two digits could be a decimal point. */
    private static final Pattern PUNCTUATION = Pattern.compile(
            "[\\s,;:/|&+<>=()\\[\\]{}'\"\u2013\u2014\u2190-\u21ff\u27f5-\u27ff\u3001\u3002-]|\\.(?!\\d)");

    private static final Pattern NOTHING = Pattern.compile("none|no|empty|nothing|null|nil|\u2205");

    private TypedAnswer() {}

    /** Returns null if the meaning is not clear. */
    static @Nullable List<Integer> read(String line, Part.Form form) {
        String text = Normalizer.normalize(line, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace('\u2019', '\'')
                .strip();
        boolean isCourseOnBach = Numbering.chosen() == Numbering.BACH;
        text = BOTH_NUMBERS
                .matcher(LABEL.matcher(text).replaceFirst(""))
                .replaceAll(isCourseOnBach ? "$2" : "$1")
                .strip();
        boolean bach =
                form == Part.Form.CASES && !isCourseOnBach && BACH.matcher(text).find();
        String bare = PUNCTUATION
                .matcher(WORDS.matcher(text).replaceAll(" "))
                .replaceAll(" ")
                .strip();
        if (NOTHING.matcher(bare).matches()
                || text.matches("-|\\[\\s*]|\\(\\s*\\)|\\{\\s*}")
                || (form == Part.Form.CASES && bare.equals("0"))) {
            return form == Part.Form.NUMBER ? null : List.of();
        } else if (!bare.matches("[0-9][0-9 ]*")
                || (bach && text.contains("case"))
                || text.matches("(?s)(tail|-\\d).*")) {
            return null;
        }
        boolean digits = form == Part.Form.CASES || form == Part.Form.DIGITS;
        List<Integer> numbers = new ArrayList<>();
        for (String word : digits ? bare.replace(" ", "").split("") : bare.split(" +")) {
            int number = word.length() > 9 ? -1 : Integer.parseInt(word);
            if (number < 0 || (form == Part.Form.CASES && (number < 1 || number > 5))) {
                return null;
            }
            numbers.add(bach ? GetblkCases.ofBach(number) : number);
        }
        return form == Part.Form.NUMBER && numbers.size() > 1 ? null : numbers;
    }
}
