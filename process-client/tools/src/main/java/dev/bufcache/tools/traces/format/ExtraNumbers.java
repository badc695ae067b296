package dev.bufcache.tools.traces.format;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds numbers in a list that are probably no references: a count, the numbers of its steps, or the other halves of pairs. */
final class ExtraNumbers {
    /** A shorter list can look like anything. */
    private static final int ENOUGH = 6;

    private static final Pattern PAIRS = Pattern.compile(ListWords.PAIR + "[\\s,;]*" + ListWords.PAIR);

    private ExtraNumbers() {}

    /** Says what it has found, or returns null. */
    static @Nullable String find(List<String> lines) {
        List<List<String>> rows = lines.stream()
                .map(line -> ListWords.of(line).toList())
                .filter(words -> !words.isEmpty())
                .toList();
        List<String> all = rows.stream()
                .flatMap(List::stream)
                .flatMap(word -> Stream.of(word.split(":", -1)))
                .toList();
        if (PAIRS.matcher(String.join(" ", lines)).find()) {
            return "The numbers stand in pairs, such as a page and its dirty bit. Say what each half is, as in: --columns block,op --write-op 1";
        } else if (rows.size() > 1 && startsWithCount(rows, all.size())) {
            return "The first line may be a count, such as of frames or of references. If so, leave it out with --skip.";
        } else if (rows.size() == 2
                && rows.get(0).size() >= ENOUGH
                && rows.get(1).size() == 1
                && areCounts(rows.get(1))) {
            return "The last line may be a count, such as of frames. If so, delete it, or put # before it.";
        } else if (rows.size() == 2
                && rows.get(0).size() == rows.get(1).size()
                && countsSteps(rows.get(0))
                && !rises(rows.get(1))) {
            return "The first line may only number the steps. If so, leave it out with --skip.";
        } else if (all.size() % 2 == 0 && countsSteps(everyOther(all, 0)) && !rises(everyOther(all, 1))) {
            return "Every other number may only number the steps. If so, take those out.";
        }
        return null;
    }

    private static boolean startsWithCount(List<List<String>> rows, int words) {
        List<String> first = rows.get(0);
        if (first.size() > 1
                && rows.size() > 4
                && rows.stream().skip(1).allMatch(row -> row.size() == 1)
                && first.stream().allMatch(word -> word.matches("[0-9]+"))) {
            return true;
        } else if (!areCounts(first)) {
            return false;
        }
        List<String> body = rows.get(rows.size() > 2 && areCounts(rows.get(1)) ? 2 : 1);
        return body.size() >= ENOUGH
                || (first.get(0).length() < 5
                        && rows.stream().skip(1).allMatch(row -> row.stream()
                                .anyMatch(word -> word.matches("(?i)0x[0-9a-f]{6,}|(?=.*[a-f])[0-9a-f]{6,}")
                                        || Values.isPadded(word))))
                || (words > 2 * ENOUGH
                        && first.equals(List.of(Integer.toString(words - 1)))
                        && rows.stream().skip(1).noneMatch(row -> row.contains(Integer.toString(words - 2))));
    }

    private static boolean areCounts(List<String> words) {
        return words.size() <= 2 && words.stream().allMatch(word -> word.matches("[1-9][0-9]{0,8}"));
    }

    private static boolean countsSteps(List<String> words) {
        Column column = new Column(words);
        return words.size() >= ENOUGH
                && words.get(0).matches("[01]")
                && column.count() == words.size()
                && column.isCounter();
    }

    private static boolean rises(List<String> words) {
        return new Column(words).isNumeric() && 4 * new Column(words).falls() < words.size();
    }

    private static List<String> everyOther(List<String> words, int first) {
        return IntStream.range(0, words.size() / 2)
                .mapToObj(i -> words.get(2 * i + first))
                .toList();
    }
}
