package dev.bufcache.tools.model.language;

import dev.bufcache.commands.calls.Instruction;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.shm.Request;
import java.util.List;

/** One line of a scenario, after its set-up. */
public sealed interface Step {
    /** Where a step stands in its file. */
    record Place(String file, long line, String text) {
        public String says(String problem) {
            return file + ":" + line + ": " + problem;
        }

        public Failure mistake(String problem) {
            return Failure.usage(says(problem));
        }
    }

    enum Signal {
        PAUSE,
        RESUME,
        KILL
    }

    Place place();

    record Comment(Place place) implements Step {}

    record Show(Place place) implements Step {}

    /** {@code NAME: shell command}. */
    record Call(Place place, String process, Instruction instruction) implements Step {}

    /** {@code release} or {@code complete}. */
    record Kernel(Place place, Request request, long block) implements Step {}

    record Send(Place place, Signal signal, String process) implements Step {}

    record Crash(Place place) implements Step {}

    record Expect(Place place, List<Condition> conditions) implements Step {}

    /** {@code finally} if it is for the end, else {@code never}. It holds for the whole run, wherever it stands. */
    record Rule(Place place, boolean atEnd, List<Condition> conditions) implements Step {}
}
