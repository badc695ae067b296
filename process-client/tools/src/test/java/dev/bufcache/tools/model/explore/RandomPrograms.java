package dev.bufcache.tools.model.explore;

import dev.bufcache.rig.Size;
import dev.bufcache.tools.model.explore.ModelProgram.Command;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Makes small valid programs. They have few buffers and few blocks, so that the processes get in each other's way. */
public final class RandomPrograms {
    /** Blocks are numbered from 0 to below this. */
    static final int MOST_BLOCKS = 5;

    private final Random random;

    private RandomPrograms(long seed) {
        random = new Random(seed);
    }

    static RandomPrograms seeded(Class<?> test) {
        return new RandomPrograms(Size.seed(test));
    }

    /** As scenario files, with one buffer for each process and with several by turns. */
    public static List<String> texts(Class<?> test, int count) {
        RandomPrograms programs = seeded(test);
        return IntStream.range(0, count)
                .mapToObj(i -> (i % 2 == 0 ? programs.next() : programs.nextWithSeveral()).text())
                .toList();
    }

    static RandomPrograms fixed() {
        return new RandomPrograms(1);
    }

    ModelProgram next() {
        int buffers = random.nextInt(1, 4);
        List<Long> blocks =
                LongStream.range(0, buffers + random.nextInt(3)).boxed().toList();
        List<Long> cached = shuffled(blocks).subList(0, random.nextInt(buffers + 1));
        List<Long> free = some(cached, 70);
        List<Long> kernelHolds =
                cached.stream().filter(block -> !free.contains(block)).toList();

        // Three or four processes share five requests, since each one more multiplies the states.
        int[] requests = new int[pick(List.of(1, 2, 2, 2, 3, 3, 3, 4))];
        int total = random.nextInt(Math.max(2, requests.length), requests.length < 3 ? 7 : 6);
        for (int i = 0; i < total; i++) {
            requests[i < requests.length ? i : random.nextInt(requests.length)]++;
        }
        Map<String, List<Command>> processes = new TreeMap<>();
        for (int i = 0; i < requests.length; i++) {
            processes.put(Character.toString('A' + i), process(requests[i], blocks));
        }
        return new ModelProgram(
                buffers,
                random.nextInt(1, 4),
                random.nextBoolean(),
                1,
                cached,
                free,
                some(cached, 50),
                some(kernelHolds, 85),
                processes);
    }

    /** Two or three processes that hold up to two or three buffers each. */
    ModelProgram nextWithSeveral() {
        int holds = random.nextInt(2, 4);
        int buffers = random.nextInt(2, 6);
        List<Long> blocks =
                LongStream.range(0, random.nextInt(3, MOST_BLOCKS + 1)).boxed().toList();
        List<Long> cached = shuffled(blocks).subList(0, random.nextInt(Math.min(buffers, blocks.size()) + 1));
        List<Long> free = some(cached, 85);
        Map<String, List<Command>> processes = new TreeMap<>();
        for (int count = pick(List.of(2, 2, 2, 3)); processes.size() < count; ) {
            processes.put(
                    Character.toString('A' + processes.size()),
                    holder(count == 2 ? random.nextInt(2, 4) : random.nextInt(1, 3), holds, blocks));
        }
        List<Long> kernelHolds =
                cached.stream().filter(block -> !free.contains(block)).toList();
        return new ModelProgram(
                buffers,
                random.nextInt(1, 4),
                random.nextBoolean(),
                holds,
                cached,
                free,
                some(cached, 30),
                some(kernelHolds, 70),
                processes);
    }

    private List<Command> holder(int requests, int holds, List<Long> blocks) {
        List<String> lines = new ArrayList<>();
        List<Long> held = new ArrayList<>(); // The current one is last.
        for (int left = requests; left > 0 || !(held.isEmpty() || chance(5)); ) {
            if (left > 0 && held.size() < holds && (held.isEmpty() || chance(75))) {
                left--;
                held.add(pick(
                        chance(5)
                                ? blocks
                                : blocks.stream()
                                        .filter(block -> !held.contains(block))
                                        .toList()));
                lines.add("bread " + held.get(held.size() - 1));
            } else if (chance(25)) {
                Long used = pick(held);
                held.remove(used);
                held.add(used);
                lines.addAll(chance(80) ? List.of("use " + used, "add 1") : List.of("use " + used, "sync"));
            } else {
                boolean named = chance(50);
                long released = held.remove(named ? random.nextInt(held.size()) : held.size() - 1);
                lines.add(pick(List.of("brelse", "brelse", "bdwrite", "bawrite", "bwrite"))
                        + (named ? " " + released : ""));
            }
        }
        return lines.stream().map(Command::of).toList();
    }

    private List<Command> process(int requests, List<Long> blocks) {
        List<String> lines = new ArrayList<>();
        for (int left = requests; left > 0; left--) {
            if (chance(15)) {
                lines.add("sync");
                continue;
            }
            String verb = pick(List.of("getblk", "bread", "bread", "breada"));
            long block = pick(blocks);
            lines.add(verb + " " + block + (verb.equals("breada") ? " " + pick(blocks) : ""));

            // After getblk the buffer may have no data, and then can be neither added to nor written.
            boolean hasData = !verb.equals("getblk");
            if (chance(hasData ? 25 : 70)) {
                // Only even blocks are added to, so the odd ones can hold words.
                lines.add("put " + (block % 2 == 0 ? "" : "v") + random.nextInt(100));
                hasData = true;
            }
            if (hasData && block % 2 == 0 && chance(50)) {
                lines.add("add " + random.nextInt(1, 10));
            }
            boolean endsHolding = left == 1 && chance(12);
            if (!endsHolding) {
                lines.add(hasData ? pick(List.of("brelse", "bdwrite", "bdwrite", "bawrite", "bwrite")) : "brelse");
            }
        }
        return lines.stream().map(Command::of).toList();
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    private List<Long> some(List<Long> blocks, int percent) {
        return shuffled(blocks).stream().filter(block -> chance(percent)).toList();
    }

    private List<Long> shuffled(List<Long> blocks) {
        List<Long> copy = new ArrayList<>(blocks);
        Collections.shuffle(copy, random);
        return copy;
    }
}
