package dev.bufcache.tools.model.explore;

import dev.bufcache.tools.model.simulator.Ending;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Tries every order of the model's steps, depth first. */
final class ModelSearch {
    private ModelSearch() {}

    static Set<Ending> endings(ModelProgram program) {
        return endings(program, state -> true);
    }

    /** The endings of the runs in which nobody whom getblk has refused is woken. */
    static Set<Ending> endingsWithoutWaking(ModelProgram program) {
        return endings(program, state -> !state.justWokeSomebody());
    }

    private static Set<Ending> endings(ModelProgram program, Predicate<ModelState> allowed) {
        Set<Ending> endings = new LinkedHashSet<>();
        Set<String> seen = new HashSet<>();
        Deque<ModelState> open = new ArrayDeque<>(List.of(new ModelState(program)));
        while (!open.isEmpty()) {
            ModelState state = open.pop();
            List<ModelState> next = state.next();
            if (next.isEmpty()) {
                endings.add(state.ending());
            }
            for (ModelState successor : next) {
                if (allowed.test(successor) && seen.add(successor.key())) {
                    open.push(successor);
                }
            }
        }
        return endings;
    }

    /** The steps of a shortest run into a deadlock, or -1 if there is none. */
    static int stepsToDeadlock(ModelProgram program) {
        Set<String> seen = new HashSet<>();
        List<ModelState> level = List.of(new ModelState(program));
        for (int steps = 0; !level.isEmpty(); steps++) {
            if (level.stream().anyMatch(ModelState::isDeadlocked)) {
                return steps;
            }
            level = level.stream()
                    .flatMap(state -> state.next().stream())
                    .filter(state -> seen.add(state.key()))
                    .toList();
        }
        return -1;
    }
}
