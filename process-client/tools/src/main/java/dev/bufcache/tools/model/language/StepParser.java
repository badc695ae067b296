package dev.bufcache.tools.model.language;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bufcache.commands.calls.Instruction;
import dev.bufcache.commands.calls.Patterns;
import dev.bufcache.commands.calls.Verb;
import dev.bufcache.commands.input.Spelling;
import dev.bufcache.common.block.Block;
import dev.bufcache.common.block.Geometry;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.shm.Request;
import dev.bufcache.common.text.Text;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns one line of a scenario into a step, and keeps the names of the processes. */
final class StepParser {
    private static final int MOST_PROCESSES = 32;
    private static final Geometry BLOCK = new Geometry(1, 1, 1024);
    private static final List<String> STEP_WORDS =
            List.of("release", "complete", "pause", "resume", "kill", "show", "crash", "expect", "never", "finally");
    private static final Pattern CALL = Patterns.of("(?s)(\\p{L}[\\p{L}\\p{N}_-]{0,31})\\h*:(.*)");

    /** Each process's name as first written, by its lower case. */
    private final Map<String, String> names = new LinkedHashMap<>();

    private final Set<String> callers = new LinkedHashSet<>();

    /** The processes that are given a command. */
    Set<String> callers() {
        return callers;
    }

    /** Returns null unless the line is {@code NAME: command}. */
    @Nullable
    Step asCall(Step.Place place) {
        Matcher call = CALL.matcher(place.text());
        boolean isCall = call.matches() && !(isKeyword(call.group(1)) && !startsWithVerb(call.group(2)));
        return isCall ? call(place, call.group(1), call.group(2)) : null;
    }

    /** Any other step. */
    Step parse(Step.Place place, List<String> words) {
        String word = words.get(0).toLowerCase(Locale.ROOT);
        List<String> operands = words.subList(1, words.size());
        return switch (word) {
            case "release" -> new Step.Kernel(place, Request.KERNEL_RELEASE, Block.parse(only(operands, "release B")));
            case "complete" -> new Step.Kernel(place, Request.COMPLETE, Block.parse(only(operands, "complete B")));
            case "pause", "resume", "kill" ->
                new Step.Send(
                        place,
                        Step.Signal.valueOf(word.toUpperCase(Locale.ROOT)),
                        name(only(operands, word + " NAME")));
            case "show", "crash" -> {
                only(words, word);
                yield word.equals("show") ? new Step.Show(place) : new Step.Crash(place);
            }
            case "expect" -> new Step.Expect(place, conditions(place));
            case "never", "finally" -> new Step.Rule(place, word.equals("finally"), conditions(place));
            default -> throw unknown(words);
        };
    }

    private List<Condition> conditions(Step.Place place) {
        return new ConditionParser(this::name)
                .parse(Patterns.of("^[\\h,;]*\\p{L}+\\h*[:=]?")
                        .matcher(place.text())
                        .replaceFirst(""));
    }

    private static boolean isKeyword(String word) {
        return Setup.WORDS.contains(word.toLowerCase(Locale.ROOT))
                || STEP_WORDS.contains(word.toLowerCase(Locale.ROOT));
    }

    private static boolean startsWithVerb(String text) {
        return Instruction.words(text).stream().limit(1).anyMatch(word -> Verb.words()
                .contains(word.toLowerCase(Locale.ROOT)));
    }

    private Step call(Step.Place place, String process, String command) {
        if (Text.strip(command).isEmpty()) {
            throw Failure.usage("A command is missing. Write, for example: " + process + ": bread 5");
        }
        Instruction instruction = Instruction.parse(command);
        BLOCK.checkFits(instruction.text().getBytes(UTF_8).length);
        if (callers.add(name(process)) && callers.size() > MOST_PROCESSES) {
            throw Failure.usage("This is process number " + callers.size() + ", and the limit is " + MOST_PROCESSES
                    + ". Use an earlier one again.");
        }
        return new Step.Call(place, name(process), instruction);
    }

    private static Failure unknown(List<String> words) {
        String word = words.get(0);
        String hint = Spelling.suggest(
                word, Stream.concat(Setup.WORDS.stream(), STEP_WORDS.stream()).toList());
        if (!forDrawingsWord(word).isEmpty()) {
            hint = forDrawingsWord(word);
        } else if (startsWithVerb(word)) {
            hint = " A command needs its process. Write: A: " + String.join(" ", words);
        } else if (words.size() > 1 && startsWithVerb(words.get(1))) {
            hint =
                    " A process's name starts with a letter, has at most 32 letters and digits, and ends with a colon, as in: A: "
                            + words.get(1);
        } else if (hint.isEmpty()) {
            hint = " A line starts with NAME: or with one of " + String.join(", ", Setup.WORDS) + ", "
                    + String.join(", ", STEP_WORDS) + ".";
        }
        return Failure.usage(Text.quote(word) + " is not a word that starts a line." + hint);
    }

    private String name(String written) {
        return names.computeIfAbsent(written.toLowerCase(Locale.ROOT), lower -> written);
    }

    static String only(List<String> operands, String usage) {
        if (operands.size() != 1) {
            throw Failure.usage(
                    "The line has too " + (operands.isEmpty() ? "few" : "many") + " words. Write: " + usage);
        }
        return operands.get(0);
    }

    /** For a word of the drawings that a scenario writes in another way. Else empty. */
    static String forDrawingsWord(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "delayed" -> " A scenario lists the delayed writes with the word dirty, as in: dirty 1";
            case "busy", "held" ->
                " A scenario lists the free blocks, as in: free 2 3. Every other cached block is busy.";
            default -> "";
        };
    }
}
