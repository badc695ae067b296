package dev.bufcache.tools.traces.format;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.text.Text;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a list writes its blocks, as its first lines show.
 *
 * @param names for {@link Kind#NAMES}, what each name must look like
 * @param lettersAreOperations whether a lone R or W is an operation, and not the name of a block
 */
record ListStyle(Kind kind, Pattern names, boolean lettersAreOperations) {
    enum Kind {
        NUMBERS,
        NAMES,
        DECIMAL_ADDRESSES,
        HEX_ADDRESSES
    }

    /** Unless the user says that it is a list, all its names must fit one of these. Else any text would be a trace. */
    private static final List<Pattern> USUAL_NAMES = Stream.of(
                    "\\p{L}", "(?i)(\\p{L}{1,4}|block)[_-]?[0-9]{1,18}", "\\p{Lu}{1,3}")
            .map(Pattern::compile)
            .toList();

    static final Pattern ANY_NAME = Pattern.compile("[^\\p{Cntrl}\ufffd]*[\\p{L}\\p{N}][^\\p{Cntrl}\ufffd]*");

    private static final int MOST_WORDS = 10_000;

    /** {@code format} is LIST, ADDRESSES or null. */
    static ListStyle of(List<String> lines, @Nullable Format format) {
        List<String> words = lines.stream()
                .flatMap(ListWords::of)
                .limit(MOST_WORDS)
                .filter(word -> Operation.isWrite(word) == null)
                .toList();
        List<String> blocks = words.stream().map(ListStyle::withoutOperation).toList();
        if (format == Format.ADDRESSES) {
            boolean hex = blocks.stream()
                    .anyMatch(
                            word -> Values.isPadded(word) || (Values.isNumber(word, 16) && !Values.isNumber(word, 10)));
            return of(hex ? Kind.HEX_ADDRESSES : Kind.DECIMAL_ADDRESSES);
        } else if (format == null && areAddresses(blocks)) {
            return of(Kind.HEX_ADDRESSES);
        }
        List<String> others = words.stream()
                .filter(word -> !ListWords.NUMBER.matcher(word).matches())
                .toList();
        boolean named = 2 * others.stream().filter(ListWords::isName).count() > words.size()
                || (format != null
                        && (Values.areBareHex(blocks) || others.stream().anyMatch(word -> word.matches("\\p{L}"))));
        if (format == null) {
            checkNotRunTogether(words);
        }
        if (!named) {
            return of(Kind.NUMBERS);
        }
        List<String> names = others.stream().map(ListStyle::withoutOperation).toList();
        Pattern usual = Collections.max(USUAL_NAMES, Comparator.comparingLong(pattern -> names.stream()
                .filter(pattern.asMatchPredicate())
                .count()));
        return new ListStyle(Kind.NAMES, format == null ? usual : ANY_NAME, alternate(lines));
    }

    private static ListStyle of(Kind kind) {
        return new ListStyle(kind, ANY_NAME, true);
    }

    private static String withoutOperation(String word) {
        Matcher parts = ListWords.HEX.matcher(word);
        if (!parts.matches() || parts.group(3) == null) {
            parts = ListWords.NAME.matcher(word);
        }
        return parts.matches() ? parts.group(3) : word;
    }

    /** Long hexadecimal numbers are addresses, and short ones are blocks. */
    private static boolean areAddresses(List<String> blocks) {
        List<String> prefixed =
                blocks.stream().filter(word -> word.matches("(?i)0x[0-9a-f]+")).toList();
        boolean bare = Values.areBareHex(blocks);
        int digits = (bare
                        ? blocks.stream().filter(word -> Values.isNumber(word, 16))
                        : prefixed.stream().map(word -> word.substring(2)))
                .mapToInt(String::length)
                .max()
                .orElse(0);
        boolean hex = bare
                ? !blocks.stream().allMatch(word -> word.matches("(?i)[a-f][0-9]{1,3}"))
                : 2 * prefixed.size() > blocks.size();
        // Hashes that name objects fill all their digits, and addresses do not.
        boolean hashes = bare && blocks.stream().anyMatch(word -> word.matches("(?i)[1-9a-e][0-9a-f]{12,}"));
        boolean padded = blocks.size() > 1
                && blocks.stream()
                        .allMatch(word -> word.length() == blocks.get(0).length())
                && blocks.stream().anyMatch(Values::isPadded);
        if (hex ? digits == 4 || digits == 5 || hashes : padded) {
            throw Failure.usage(Text.quote(blocks.get(0)) + " could be a byte's address in hexadecimal, or a block."
                    + "\nFor addresses, give the size of a page, as in: --page-size 4096"
                    + "\nFor blocks, add: --format list"
                    + (hex ? "" : "\nIf each digit is a block, put spaces between them."));
        }
        return hex && digits > 5;
    }

    private static void checkNotRunTogether(List<String> words) {
        if (words.size() == 1 && words.get(0).matches("[0-9]{5,}|\\p{L}{3,}")) {
            String word = words.get(0);
            throw Failure.usage(Text.quote(word)
                    + " is ambiguous: it could be one block, or a reference string with one "
                    + (Character.isDigit(word.charAt(0)) ? "digit" : "letter") + " for each block."
                    + "\nFor a reference string, put spaces between the blocks: "
                    + String.join(
                            " ", word.substring(0, Math.min(word.length(), 100)).split(""))
                    + (word.length() > 100 ? " ..." : "") + "\nFor one block, add: --format list");
        }
    }

    /** Among names, R and W are operations only if each stands beside a name of its own, as in "A R, B W". */
    private static boolean alternate(List<String> lines) {
        List<String> shapes = lines.stream()
                .flatMap(line -> ListWords.groups(line).stream())
                .map(group -> group.stream()
                        .map(word -> Operation.isWrite(word) == null ? "n" : "o")
                        .collect(Collectors.joining()))
                .toList();
        List<String> withLetters =
                shapes.stream().filter(shape -> shape.contains("o")).toList();
        return !withLetters.isEmpty()
                && !shapes.equals(List.of("no"))
                && !shapes.equals(List.of("on"))
                && (withLetters.stream().allMatch(shape -> shape.matches("(?:no)++"))
                        || withLetters.stream().allMatch(shape -> shape.matches("(?:on)++")));
    }
}
