package dev.bufcache.tools.model.language;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.block.Limits;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.launch.Bug;
import dev.bufcache.common.launch.HandlerKind;
import dev.bufcache.common.launch.Settings;
import dev.bufcache.common.text.Durations;
import dev.bufcache.common.text.Text;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** A scenario's set-up lines, and the handler's settings that follow from them. */
final class Setup {
    static final List<String> WORDS =
            List.of("buffers", "queues", "devices", "holds", "wakeup", "io", "bug", "cached", "queue", "free", "dirty");

    private static final int MOST_CACHED = 4096;

    private final Set<Long> blocks = new TreeSet<>();
    private final Set<String> given = new HashSet<>();
    private final Map<Long, Step.Place> cached = new LinkedHashMap<>();
    private final Map<Long, Step.Place> free = new LinkedHashMap<>();
    private final Map<Long, Step.Place> dirty = new LinkedHashMap<>();
    private final Map<Long, Integer> drawnIn = new HashMap<>();
    private Settings settings = Settings.of(HandlerKind.SCENARIO)
            .with(Settings.DEVICES, 1)
            .with(Settings.BLOCKS, 1024)
            .with(Settings.HOLD_MILLIS, Durations.OFF);

    void read(String word, List<String> operands, Step.Place place) {
        boolean again = !given.add(word);
        switch (word) {
            case "cached" -> add(cached, word, ConditionParser.blocks(operands), place);
            case "queue" -> {
                Condition.HashQueue drawn = ConditionParser.queue(String.join(" ", operands));
                add(cached, "cached", drawn.blocks(), place);
                drawn.blocks().forEach(block -> drawnIn.put(block, drawn.queue()));
            }
            case "free" -> add(free, word, ConditionParser.blocks(operands), place);
            case "dirty" -> add(dirty, word, ConditionParser.blocks(operands), place);
            default -> {
                if (again) {
                    throw Failure.usage(word + " is set twice. Keep one of the two lines.");
                } else if (operands.size() != 1) {
                    throw Failure.usage(word + " takes one value. Write: " + word
                            + switch (word) {
                                case "wakeup" -> " all|fifo";
                                case "io" -> " manual";
                                case "bug" -> " NAME";
                                default -> " N";
                            });
                }
                set(word, operands.get(0).toLowerCase(Locale.ROOT));
            }
        }
    }

    private void set(String word, String value) {
        switch (word) {
            case "buffers" -> settings = settings.with(Settings.BUFFERS, number(word, value, 1, Limits.BUFFERS));
            case "queues" -> settings = settings.with(Settings.QUEUES, number(word, value, 1, Limits.QUEUES));
            case "devices" -> settings = settings.with(Settings.DEVICES, number(word, value, 1, Limits.DEVICES));
            case "holds" -> settings = settings.with(Settings.HOLDS, number(word, value, 1, Limits.HOLDS));
            case "bug" -> settings = settings.with(Settings.BUG, Bug.parse(value));
            case "io" -> {
                if (!value.equals("manual")) {
                    throw Failure.usage(Text.quote(value) + " is no way to do I/O. Write: io manual");
                }
                settings = settings.with(Settings.MANUAL_IO, true);
            }
            default -> {
                if (!value.equals("all") && !value.equals("fifo")) {
                    throw Failure.usage(Text.quote(value) + " is no way to wake sleepers. Write: wakeup all|fifo");
                }
                settings = settings.with(Settings.FIFO, value.equals("fifo"));
            }
        }
    }

    static int number(String what, String value, int min, int max) {
        if (!value.matches("[0-9]{1,18}")) {
            throw Failure.usage(
                    what + " takes a number from " + min + " to " + max + ", not " + Text.quote(value) + ".");
        }
        return Limits.check(what, Long.parseLong(value), min, max);
    }

    private static void add(Map<Long, Step.Place> list, String word, List<Long> named, Step.Place place) {
        for (long block : named) {
            if (list.put(block, place) != null) {
                throw Failure.usage("Block " + Block.name(block) + " is listed twice as " + word + ". List it once.");
            } else if (list.size() > MOST_CACHED) {
                throw Failure.usage(
                        "More than " + MOST_CACHED + " blocks are " + word + ", which is the limit. List fewer.");
            }
        }
    }

    /** Checks the lines against each other, once the last has been read. */
    void finish() {
        int count = 0;
        for (Map.Entry<Long, Step.Place> entry : cached.entrySet()) {
            if (++count > settings.get(Settings.BUFFERS)) {
                throw entry.getValue()
                        .mistake(cached.size() + " blocks are cached, but there "
                                + (settings.get(Settings.BUFFERS) == 1 ? "is " : "are ") + "only "
                                + Text.count(settings.get(Settings.BUFFERS), "buffer")
                                + ". List fewer, or write: buffers "
                                + cached.size());
            }
            use(entry.getKey(), entry.getValue());
            int home = Block.queue(entry.getKey(), settings.queueCount());
            if (drawnIn.getOrDefault(entry.getKey(), home) != home) {
                throw entry.getValue()
                        .mistake("With " + Text.count(settings.queueCount(), "queue") + ", block "
                                + Block.name(entry.getKey()) + " belongs in queue " + home
                                + ". Move it there, or give the figure's number of queues, as in: queues "
                                + (Collections.max(drawnIn.values()) + 1));
            }
        }
        requireCached(free, "free");
        requireCached(dirty, "dirty");
        settings = settings.with(Settings.CACHED, List.copyOf(cached.keySet()))
                .with(Settings.FREE, List.copyOf((given.contains("free") ? free : cached).keySet()))
                .with(Settings.DIRTY, List.copyOf(dirty.keySet()));
    }

    /** What its author probably does not expect, or nothing. */
    String note() {
        int unused = settings.get(Settings.BUFFERS) - cached.size();
        return given.contains("buffers") || !given.contains("free") || cached.isEmpty() || unused == 0
                ? ""
                : "Note: there is no buffers line, so the pool has " + Text.count(unused, "unused buffer")
                        + " at the head of the free list, and getblk takes those first. A textbook's figure has none. For that, add the line: buffers "
                        + cached.size();
    }

    List<Long> blocks() {
        return List.copyOf(blocks);
    }

    Settings settings() {
        return settings;
    }

    private void requireCached(Map<Long, Step.Place> list, String word) {
        list.forEach((block, place) -> {
            if (!cached.containsKey(block)) {
                throw place.mistake("Block " + Block.name(block) + " is " + word
                        + " but not cached. Add it to the cached line, or take it off this one.");
            }
        });
    }

    /** Makes the disk large enough for a block that the scenario names. */
    void use(long block, Step.Place place) {
        blocks.add(block);
        if (Block.device(block) >= settings.get(Settings.DEVICES)) {
            throw place.mistake("There is no device " + Block.device(block) + ". Add to the set-up: devices "
                    + (Block.device(block) + 1));
        }
        settings = settings.with(Settings.BLOCKS, Math.max(settings.get(Settings.BLOCKS), Block.number(block) + 1));
    }
}
