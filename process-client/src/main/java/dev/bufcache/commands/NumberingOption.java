package dev.bufcache.commands;

import dev.bufcache.common.narration.Numbering;
import dev.bufcache.common.text.Text;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code --numbering}, which {@link Main} adds to each command that names getblk's cases. */
final class NumberingOption {
    @Option(
            names = "--numbering",
            paramLabel = "bach|original|both",
            defaultValue = "${env:BUFCACHE_NUMBERING:-both}",
            description = "Which numbers getblk's five cases have (default: $BUFCACHE_NUMBERING, else both).")
    void choose(Numbering numbering) {
        numbering.choose();
    }

    static Numbering parse(String word) {
        return Stream.of(Numbering.values())
                .filter(numbering -> numbering.word().equalsIgnoreCase(word.isEmpty() ? "both" : word))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException(Text.quote(word)
                        + " is no numbering. Give --numbering, or set BUFCACHE_NUMBERING, to bach, original or both"));
    }
}
