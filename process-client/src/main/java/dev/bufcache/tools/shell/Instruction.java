package dev.bufcache.tools.shell;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.text.Text;
import dev.bufcache.tools.input.Lines;
import dev.bufcache.tools.input.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One line of the shell's language, checked as far as it can be without a handler. */
public record Instruction(Verb verb, List<Long> blocks, String text) {
    /** Words and numbers are separated by spaces, tabs, commas or semicolons. */
    public static List<String> words(String text) {
        return Stream.of(text.split("[\\s\\h,;]+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** The line is not blank. */
    public static Instruction parse(String line) {
        String[] parts = line.replaceFirst("^[\\s\\h]+", "").split("[\\s\\h,;]\\h*", 2);
        String word = parts[0].toLowerCase(Locale.ROOT);
        String rest = parts.length > 1 ? parts[1] : "";
        if (!Verb.words().contains(word) && !word.equals("exit")) {
            String hint = Spelling.suggest(word, Verb.words());
            throw Failure.usage(Text.quote(parts[0]) + " is not a command."
                    + (hint.isEmpty() ? " The commands are " + String.join(", ", Verb.words()) + "." : hint));
        }
        Verb verb = word.equals("exit") ? Verb.QUIT : Verb.valueOf(word.toUpperCase(Locale.ROOT));
        if (verb == Verb.PUT) {
            if (rest.indexOf(Lines.UNREADABLE) >= 0) {
                throw Failure.usage(
                        "The text has bytes that are not UTF-8, and their code page cannot be told. Save it as UTF-8.");
            }
            return new Instruction(verb, List.of(), rest);
        }
        List<String> operands = words(rest.replaceFirst("#.*", ""));
        if (operands.size() != verb.blocks) {
            throw Failure.usage(
                    word + " takes " + (verb.blocks == 0 ? "nothing after it" : Text.count(verb.blocks, "block"))
                            + ". Write: " + verb.usage());
        }
        return new Instruction(verb, operands.stream().map(Block::parse).toList(), "");
    }

    /** A line that parses to this instruction. */
    public String line() {
        return (verb.word() + " " + text + blocks.stream().map(Block::name).collect(Collectors.joining(" "))).strip();
    }
}
