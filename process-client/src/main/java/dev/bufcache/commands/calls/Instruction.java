package dev.bufcache.commands.calls;

import dev.bufcache.commands.input.Spelling;
import dev.bufcache.common.block.Block;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One line of the shell's language, checked as far as it can be without a handler. */
public record Instruction(Verb verb, List<Long> blocks, String text) {
    private static final Pattern SEPARATORS = Patterns.of("[\\s\\h,;]+");
    private static final Pattern INDENT = Patterns.of("^[\\s\\h]+");
    private static final Pattern AFTER_VERB = Patterns.of("[\\s\\h,;]\\h*");
    private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9]{1,18}");

    /** Words and numbers are separated by spaces, tabs, commas or semicolons. */
    public static List<String> words(String text) {
        return Stream.of(SEPARATORS.split(text)).filter(word -> !word.isEmpty()).toList();
    }

    /** The line is not blank. */
    public static Instruction parse(String line) {
        String[] parts = AFTER_VERB.split(INDENT.matcher(line).replaceFirst(""), 2);
        String word = parts[0].toLowerCase(Locale.ROOT);
        String rest = parts.length > 1 ? parts[1] : "";
        if (!Verb.words().contains(word) && !word.equals("exit")) {
            String hint = Spelling.suggest(word, Verb.words());
            throw Failure.usage(Text.quote(parts[0]) + " is not a command."
                    + (hint.isEmpty() ? " The commands are " + String.join(", ", Verb.words()) + "." : hint));
        }
        Verb verb = word.equals("exit") ? Verb.QUIT : Verb.valueOf(word.toUpperCase(Locale.ROOT));
        if (verb == Verb.PUT) {
            checkReadable(rest);
            return new Instruction(verb, List.of(), rest);
        }
        List<String> operands = words(rest.split("#", -1)[0]);
        if (verb == Verb.ADD) {
            if (operands.size() != 1 || !NUMBER.matcher(operands.get(0)).matches()) {
                throw Failure.usage("add takes one whole number, of up to 18 digits. Write, for example: add 1");
            }
            return new Instruction(verb, List.of(), operands.get(0));
        }
        if (operands.size() != verb.blocks && !(verb.releases() && operands.isEmpty())) {
            throw Failure.usage(word + (verb.releases() ? " takes at most " : " takes ")
                    + (verb.blocks == 0 ? "nothing after it" : Text.count(verb.blocks, "block")) + ". Write: "
                    + verb.usage());
        }
        return new Instruction(verb, operands.stream().map(Block::parse).toList(), "");
    }

    public static void checkReadable(String text) {
        if (text.indexOf(Text.UNREADABLE) >= 0) {
            throw Failure.usage(
                    "The text has bytes that are not UTF-8, and their code page cannot be told. Save it as UTF-8.");
        }
    }

    /** For {@code add}: what to put in a block that has this text. */
    public String sum(String blockText) {
        try {
            return Long.toString(
                    Math.addExact(blockText.isBlank() ? 0 : Long.parseLong(blockText.strip()), Long.parseLong(text)));
        } catch (NumberFormatException | ArithmeticException e) {
            throw Failure.failed("The block's text, " + Text.quote(blockText)
                    + ", is not a whole number that can be added to. Put one in it first.");
        }
    }

    /** A line that parses to this instruction. */
    public String line() {
        return (verb.word() + " " + text + blocks.stream().map(Block::name).collect(Collectors.joining(" "))).strip();
    }
}
