package dev.bufcache.tools.trace.format;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.Failure;
import dev.bufcache.common.Text;
import dev.bufcache.tools.kit.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Block numbers, one a line or many, each optionally with R or W. */
final class ListParser implements Parser {
    private static final Pattern TOKEN = Pattern.compile(
            "(?i)(?:(read|write|r|w)[:=]?)?(?:([0-9]+):(?=[0-9]))?(0x[0-9a-f]+|[0-9]+(?:\\.00?)?)?(?:[:=]?\\(?(read|write|r|w)\\)?)?");
    private static final Pattern THOUSANDS = Pattern.compile(
            "\"[0-9]{1,3}(?:[,\\h][0-9]{3})+\"|^[0-9]{1,3}(?:[,\\h][0-9]{3})*[,\\h]0[0-9]{2}(?:[,\\h][0-9]{3})*$");
    private static final Pattern GROUPS = Pattern.compile("[,;]");
    private static final Pattern SPACES = Pattern.compile("[\\s\\h\"]+");

    /** A block, or with {@code device} null a letter that stands alone. */
    private static final class Item {
        @Nullable
        String device;

        long block;

        @Nullable
        Boolean write;
    }

    private final Requests requests;
    private final int firstDevice;
    private final boolean insisted;
    private final boolean tabular;

    /** Whether a letter that stands between two numbers belongs to the one after it. The last clear line decides. */
    private boolean lettersLead;

    ListParser(List<String> sample, Requests requests, Hints hints) {
        this.requests = requests;
        firstDevice = requests.volume("0");
        insisted = hints.format() != null;
        Set<Integer> widths = sample.stream()
                .map(line -> (int) GROUPS.splitAsStream(line.replaceAll("\\s+", ","))
                        .filter(word -> word.matches("[0-9]+"))
                        .count())
                .collect(Collectors.toSet());
        tabular = sample.size() > 3 && widths.size() == 1 && !widths.contains(1);
    }

    static boolean recognises(String line) {
        return Stream.of(GROUPS.split(line))
                .flatMap(SPACES::splitAsStream)
                .allMatch(word -> word.equals("*") || TOKEN.matcher(word).matches());
    }

    @Override
    public String description() {
        return "a list of block numbers"
                + (tabular
                        ? ". Every number is taken as a block: if the lines are rows of a table, give it a header"
                        : "");
    }

    @Override
    public void parse(String line) {
        if (isPlain(line)) {
            requests.block(firstDevice, Long.parseLong(line), false);
            return;
        }
        String text = Lines.strip(line.indexOf('#') <= 0 ? line : line.substring(0, line.indexOf('#')));
        if (!insisted && THOUSANDS.matcher(text).find()) {
            throw Failure.usage(
                    Text.quote(text)
                            + " could be one number with thousands separators, or several blocks. Take the separators out, or give --format list for several blocks.");
        }
        List<Item> items = new ArrayList<>();
        for (String group : GROUPS.split(text, -1)) {
            List<Item> inGroup = new ArrayList<>();
            for (String word : SPACES.split(group, -1)) {
                if (!word.isEmpty() && !word.equals("*")) {
                    inGroup.add(item(word));
                }
            }
            // Between two commas, one number and one letter belong together whichever comes first.
            if (inGroup.size() == 2 && (inGroup.get(0).device == null) != (inGroup.get(1).device == null)) {
                attachLetters(inGroup);
            }
            items.addAll(inGroup);
        }
        attachLetters(items);
        for (Item item : items) {
            requests.block(requests.volume(requireNonNull(item.device)), item.block, Boolean.TRUE.equals(item.write));
        }
    }

    private static boolean isPlain(String line) {
        for (int i = 0; i < line.length(); i++) {
            if (line.charAt(i) < '0' || line.charAt(i) > '9') {
                return false;
            }
        }
        return line.length() <= 18;
    }

    private static Item item(String word) {
        Item item = new Item();
        if (isPlain(word)) {
            item.device = "0";
            item.block = Long.parseLong(word);
            return item;
        }
        Matcher parts = TOKEN.matcher(word);
        if (!parts.matches() || (parts.group(1) != null && parts.group(4) != null)) {
            throw Failure.usage(
                    Text.quote(word)
                            + " is neither a block number from 0 up nor R or W. If the file is a table, it needs a header with a block, lbn, lba, sector or offset column, or a --format.");
        }
        String letter = parts.group(1) != null ? parts.group(1) : parts.group(4);
        item.write = letter == null ? null : Fields.isWrite(letter);
        if (parts.group(3) != null) {
            item.device = parts.group(2) == null ? "0" : Fields.name(parts.group(2));
            item.block = Fields.number(parts.group(3), "block");
        }
        return item;
    }

    /** Gives each lone letter to its number, and takes it out of the list. */
    private void attachLetters(List<Item> items) {
        if (!items.isEmpty() && (items.get(0).device == null || items.get(items.size() - 1).device == null)) {
            lettersLead = items.get(0).device == null;
        }
        for (int i = 0; i < items.size(); i++) {
            if (items.get(i).device == null) {
                int owner = lettersLead ? i + 1 : i - 1;
                if (owner < 0 || owner >= items.size() || items.get(owner).write != null) {
                    throw Failure.usage(
                            "An R or W has no block of its own. Write each block with at most one, as in: 5 W, 7 R");
                }
                items.get(owner).write = items.get(i).write;
            }
        }
        items.removeIf(item -> item.device == null);
    }
}
