package dev.bufcache.tools.course.exercise;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.Event;
import dev.bufcache.common.event.EventType;
import dev.bufcache.common.event.Report;
import dev.bufcache.common.launch.HandlerKind;
import dev.bufcache.common.launch.Settings;
import dev.bufcache.common.narration.GetblkCases;
import dev.bufcache.tools.model.language.Scenario;
import dev.bufcache.tools.model.rules.ScenarioNames;
import dev.bufcache.tools.model.rules.Situation;
import dev.bufcache.tools.model.search.Hazards;
import dev.bufcache.tools.model.search.Move;
import dev.bufcache.tools.model.simulator.Programs;
import dev.bufcache.tools.model.simulator.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** An exercise's steps, as the simulator takes them. A read ends at once, and a process that is woken asks again at once. */
final class ExerciseSteps {
    static final int BLOCKS = 40;
    private static final List<Long> ALL_BLOCKS =
            LongStream.range(0, BLOCKS).boxed().toList();
    static final List<String> PROCESSES = List.of("A", "B", "C", "D");

    /** The pool before the first step, as a scenario's set-up gives it. */
    record Start(int queues, List<Integer> cached, List<Integer> free, List<Integer> dirty) {
        List<String> lines() {
            return List.of(
                    "buffers " + cached.size(),
                    "queues " + queues,
                    "cached " + Part.join(cached, " "),
                    "free " + Part.join(free, " "),
                    "dirty " + Part.join(dirty, " "));
        }
    }

    /** A step as a scenario writes it and as a question tells it, and the events that followed. */
    record Taken(String line, String sentence, List<Event> events) {
        /** The cases of getblk that occur, in order. */
        List<Integer> cases() {
            return events.stream()
                    .map(event -> GetblkCases.number(event.type()))
                    .filter(number -> number > 0)
                    .map(GetblkCases::shown)
                    .toList();
        }

        long count(EventType type) {
            return events.stream().filter(event -> event.type() == type).count();
        }
    }

    final Start start;
    final ScenarioNames names;
    final Report.Snapshot first;
    final List<Taken> steps = new ArrayList<>();

    /** The blocks that the kernel still holds, and those that are being written. */
    final List<Integer> heldByKernel;

    final List<Integer> writing = new ArrayList<>();
    private final Simulator simulator;
    private Situation now;

    ExerciseSteps(Start start) {
        this.start = start;
        Settings settings = Settings.of(HandlerKind.SCENARIO)
                .with(Settings.BUFFERS, start.cached.size())
                .with(Settings.QUEUES, start.queues)
                .with(Settings.CACHED, longs(start.cached))
                .with(Settings.FREE, longs(start.free))
                .with(Settings.DIRTY, longs(start.dirty));
        Programs programs =
                new Programs(new Scenario("exercise", List.of(), settings, List.of(), ALL_BLOCKS, ""), PROCESSES);
        names = programs.names;
        simulator = Simulator.told(programs, Hazards.NONE);
        heldByKernel = new ArrayList<>(start.cached);
        heldByKernel.removeAll(start.free);
        now = simulator.situation();
        first = now.pool();
    }

    private static List<Long> longs(List<Integer> blocks) {
        return blocks.stream().map(Long::valueOf).toList();
    }

    Situation now() {
        return now;
    }

    void bread(String process, int block) {
        take(process + ": bread " + block, process + " calls bread for block " + block + ".");
    }

    /** brelse or bdwrite. */
    void call(String process, String verb) {
        take(process + ": " + verb, process + " calls " + verb + ".");
    }

    void release(int block) {
        heldByKernel.remove(Integer.valueOf(block));
        take("release " + block, "The kernel calls brelse for block " + block + ".");
    }

    void complete(int block) {
        writing.remove(Integer.valueOf(block));
        take("complete " + block, "The write of block " + block + " ends.");
    }

    private void take(String line, String sentence) {
        List<Event> events = new ArrayList<>();
        for (Move move = simulator.moveFor(line); move != null; move = following()) {
            simulator.make(move);
            for (Event event : simulator.events()) {
                events.add(event);
                if (event.type() == EventType.WRITE_STARTED) {
                    writing.add(Block.number(requireNonNull(event.buffer()).block()));
                }
            }
        }
        steps.add(new Taken(line, sentence, events));
        now = simulator.situation();
    }

    /** Any move but the end of a write. */
    private @Nullable Move following() {
        return simulator.moves().stream()
                .filter(move -> !(move instanceof Move.Complete end && writing.contains(Block.number(end.block()))))
                .findFirst()
                .orElse(null);
    }
}
