package dev.bufcache.tools.model.language;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bufcache.commands.calls.Instruction;
import dev.bufcache.commands.calls.Patterns;
import dev.bufcache.commands.input.Spelling;
import dev.bufcache.common.block.Block;
import dev.bufcache.common.block.Limits;
import dev.bufcache.common.event.Counter;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the conditions of {@code expect}, {@code never} and {@code finally}. */
final class ConditionParser {
    /** Events carry only the first 256 bytes of a block. */
    private static final int LONGEST_TEXT = 255;

    /** Quoted text is skipped, so that an "and" inside it is only a word. */
    private static final Pattern AND =
            Patterns.of("(?i)(?<=\\h)(?:\"[^\"]*+\"|'[^']*+'|\u201c[^\u201d]*+\u201d)|(\\hand\\h)");

    private static final Pattern CONTENTS = Patterns.of("(?is)(?:block|disk)\\h++(\\H++)\\h++is\\h++(.+)");
    private static final Pattern QUOTED = Pattern.compile("(?s)\".*\"|'.*'|\u201c.*\u201d");

    /** Gives each process's name as it was first written. */
    private final UnaryOperator<String> names;

    ConditionParser(UnaryOperator<String> names) {
        this.names = names;
    }

    /** One condition, or several with "and" between them. */
    List<Condition> parse(String text) {
        List<Condition> conditions = new ArrayList<>();
        int start = 0;
        for (Matcher found = AND.matcher(text); found.find(); ) {
            if (found.group(1) != null) {
                conditions.add(one(text.substring(start, found.start())));
                start = found.end();
            }
        }
        conditions.add(one(text.substring(start)));
        return conditions;
    }

    private Condition one(String text) {
        List<String> words = Instruction.words(text);
        String subject =
                words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT).replaceFirst(":$", "");
        String verb = words.size() < 2 ? "" : words.get(1).toLowerCase(Locale.ROOT);
        List<String> rest = words.subList(Math.min(1, words.size()), words.size());
        if (verb.equals("holds")) {
            String block = StepParser.only(rest.subList(1, rest.size()), "expect NAME holds B");
            return new Condition.Holds(names.apply(words.get(0)), Block.parse(block));
        } else if (verb.equals("sleeps") && !(subject.equals("count") && words.size() > 2)) {
            StepParser.only(rest, "expect NAME sleeps");
            return new Condition.Sleeps(names.apply(words.get(0)));
        }
        return switch (subject) {
            case "free" -> new Condition.Free(blocks(rest));
            case "dirty" -> new Condition.Dirty(blocks(rest));
            case "queue" -> queue(String.join(" ", rest));
            case "block", "disk" -> contents(subject, Text.strip(text));
            case "count" -> count(rest);
            default ->
                throw Failure.usage(
                        "This is no known expectation." + StepParser.forDrawingsWord(subject)
                                + Spelling.suggest(subject, List.of("free", "queue", "dirty", "block", "disk", "count"))
                                + Spelling.suggest(verb, List.of("holds", "sleeps"))
                                + " A condition is: free B..., queue N: B..., dirty B..., NAME holds B, NAME sleeps, block B is TEXT, disk B is TEXT, or count NAME N.");
        };
    }

    static Condition.HashQueue queue(String text) {
        Matcher queue = Pattern.compile("([0-9]+) ?:(.*)").matcher(text);
        if (!queue.matches()) {
            throw Failure.usage("A queue's number and a colon are needed. Write, for example: queue 0: 28 4 64");
        }
        return new Condition.HashQueue(
                Setup.number("queue", queue.group(1), 0, Limits.QUEUES), blocks(Instruction.words(queue.group(2))));
    }

    private static Condition contents(String subject, String line) {
        Matcher parts = CONTENTS.matcher(line);
        boolean quoted = parts.matches() && QUOTED.matcher(parts.group(2)).matches();
        if (!parts.matches()
                || (!quoted
                        && Patterns.of("(?s)[\"'\u201c].*|.*\\h.*")
                                .matcher(parts.group(2))
                                .matches())) {
            throw Failure.usage("Write: " + subject
                    + " B is TEXT. The text is one word, or has quotes round it. A block of zeros is: empty");
        }
        String word = parts.group(2);
        String text = quoted ? word.substring(1, word.length() - 1) : word.equalsIgnoreCase("empty") ? "" : word;
        Instruction.checkReadable(text);
        if (text.getBytes(UTF_8).length > LONGEST_TEXT) {
            throw Failure.usage("A condition's text may have " + LONGEST_TEXT + " bytes. Use a shorter one.");
        }
        return new Condition.Contents(subject.equals("disk"), Block.parse(parts.group(1)), Text.printable(text));
    }

    private static Condition count(List<String> words) {
        if (words.size() != 2) {
            throw Failure.usage(
                    "A counter's name and a number are needed. Write, for example: expect count diskWrites 2");
        }
        List<String> keys = Counter.ALL.stream().map(counter -> counter.key).toList();
        Counter counter = Counter.ALL.stream()
                .filter(each -> each.key.equalsIgnoreCase(words.get(0)))
                .findFirst()
                .orElseThrow(() -> Failure.usage("There is no counter " + Text.quote(words.get(0)) + ". Name one of: "
                        + String.join(", ", keys) + "."));
        return new Condition.Count(counter, Setup.number("count", words.get(1), 0, Integer.MAX_VALUE));
    }

    /** An empty list may also be written as the drawings and the messages write it. */
    static List<Long> blocks(List<String> words) {
        boolean empty = words.size() == 1 && words.get(0).matches("(?i)(empty|none)|\\((empty|none)\\)");
        return empty ? List.of() : words.stream().map(Block::parse).toList();
    }
}
