package dev.bufcache.tools.scenario;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.shm.Request;
import dev.bufcache.tools.shell.Instruction;
import java.util.List;

/** One line of a scenario, after its set-up. */
sealed interface Step {
    /** Where a step stands in its file. */
    record Place(String file, long line, String text) {
        String says(String problem) {
            return file + ":" + line + ": " + problem;
        }

        Failure mistake(String problem) {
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

    /** {@code queue} is {@link #FREE}, {@link #DIRTY} or a hash queue's number. */
    record ExpectList(Place place, int queue, List<Long> blocks) implements Step {
        static final int FREE = -1;
        static final int DIRTY = -2;
    }

    /** That the process holds the block, or with {@link Block#NONE} that it sleeps. */
    record ExpectProcess(Place place, String process, long block) implements Step {}
}
