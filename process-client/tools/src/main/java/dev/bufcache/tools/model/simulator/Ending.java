package dev.bufcache.tools.model.simulator;

import dev.bufcache.tools.model.language.Condition;
import dev.bufcache.tools.model.rules.Situation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/**
 * How a run can end.
 *
 * @param free head first, without unused buffers
 * @param holders the blocks that each process still holds, sorted
 * @param blocks what a bread would return, where that is not empty
 * @param disk the same on disk
 */
public record Ending(
        List<Long> free,
        List<Long> dirty,
        Map<String, List<Long>> holders,
        List<String> asleep,
        Map<Long, String> blocks,
        Map<Long, String> disk) {
    public static Ending of(Situation end, Programs programs) {
        Map<String, List<Long>> holders = new TreeMap<>();
        programs.processNames.forEach(name -> holders.put(name, end.heldBlocks(name)));
        holders.values().removeIf(List::isEmpty);
        return new Ending(
                end.freeBlocks(),
                end.dirtyBlocks(),
                holders,
                programs.processNames.stream()
                        .filter(name -> end.asleep(name).isPresent())
                        .sorted()
                        .toList(),
                texts(programs, end.history()::latest),
                texts(programs, end.history()::onDisk));
    }

    private static Map<Long, String> texts(Programs programs, LongFunction<String> textOf) {
        Map<Long, String> texts = new TreeMap<>();
        LongStream.of(programs.blocks).forEach(block -> texts.put(block, textOf.apply(block)));
        texts.values().removeIf(String::isEmpty);
        return texts;
    }

    /** In the words of a scenario's conditions. */
    public String describe() {
        List<String> parts =
                new ArrayList<>(List.of(new Condition.Free(free).expected(), new Condition.Dirty(dirty).expected()));
        holders.forEach((name, held) -> held.forEach(block -> parts.add(new Condition.Holds(name, block).expected())));
        asleep.forEach(name -> parts.add(new Condition.Sleeps(name).expected()));
        blocks.forEach((block, text) -> parts.add(new Condition.Contents(false, block, text).expected()));
        disk.forEach((block, text) -> parts.add(new Condition.Contents(true, block, text).expected()));
        return String.join("; ", parts);
    }
}
