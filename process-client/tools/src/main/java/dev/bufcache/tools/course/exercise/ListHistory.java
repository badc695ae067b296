package dev.bufcache.tools.course.exercise;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.BufferState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Follows the free list or a hash queue, so that a wrong answer can be traced to the step that it has missed. */
final class ListHistory {
    static final int START = -1;

    /** {@code step} counts from 0, or is {@link #START}. */
    record Mistake(int step, String sentence) {}

    /** As it follows {@code expect}. */
    final String condition;

    private final String name;
    private final Supplier<Stream<BufferState>> source;

    /** By block, the last step in which it joined or left. */
    private final Map<Integer, Integer> changed = new HashMap<>();

    private List<Integer> now = List.of();

    ListHistory(String condition, String name, Supplier<Stream<BufferState>> source) {
        this.condition = condition;
        this.name = name;
        this.source = source;
        follow(START);
    }

    /** Called after each event. */
    void follow(int step) {
        List<Integer> before = now;
        now = source.get().map(buffer -> Block.number(buffer.block())).toList();
        if (!now.equals(before)) {
            Stream.concat(before.stream(), now.stream())
                    .filter(block -> before.contains(block) != now.contains(block))
                    .forEach(block -> changed.put(block, step));
        }
    }

    List<Integer> now() {
        return now;
    }

    String label() {
        return condition.equals("free") ? "Free list" : "H" + name.substring(1);
    }

    Mistake firstMistake(List<Integer> given) {
        List<Mistake> mistakes = new ArrayList<>();
        for (int block : now) {
            if (!given.contains(block)) {
                mistakes.add(mistake(block, "Block " + block + " is missing. It is in " + name + " from"));
            }
        }
        for (int i = 0; i < given.size(); i++) {
            int block = given.get(i);
            if (!changed.containsKey(block)) {
                mistakes.add(new Mistake(START, "Block " + block + " is never in " + name + "."));
            } else if (!now.contains(block)) {
                mistakes.add(mistake(block, "Block " + block + " does not belong there. It leaves " + name + " in"));
            }
            for (int later : given.subList(i + 1, given.size())) {
                if (later == block) {
                    mistakes.add(new Mistake(START, "You have block " + block + " twice, but it has only one buffer."));
                } else if (now.contains(later) && now.indexOf(later) < now.indexOf(block)) {
                    mistakes.add(mistake(
                            step(later) > step(block) ? later : block,
                            "Block " + later + " stands before block " + block + ". That is their order from"));
                }
            }
        }
        return Collections.min(mistakes, Comparator.comparingInt(Mistake::step));
    }

    private int step(int block) {
        return changed.getOrDefault(block, START);
    }

    private Mistake mistake(int block, String words) {
        return new Mistake(
                step(block), words + (step(block) == START ? " the start." : " step " + (step(block) + 1) + "."));
    }
}
