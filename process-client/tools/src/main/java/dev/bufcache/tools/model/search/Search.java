package dev.bufcache.tools.model.search;

import dev.bufcache.tools.model.rules.Situation;
import dev.bufcache.tools.model.rules.Violation;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tries every order of a run's steps, breadth first, so that the first run to break a rule is a shortest one. */
public final class Search {
    private final Supplier<? extends Explorable> start;
    private final int maxStates;
    private final Consumer<Situation> endings;
    private final States states = new States();
    private int expanded = States.NONE;
    private boolean hasEnding;
    private @Nullable Violation violation;

    /** Another thread may watch these two. */
    private volatile Move[] path = {};

    private volatile int found;

    /** {@code start} makes a new run each time. {@code endings} hears of each state that no step can follow. */
    public Search(Supplier<? extends Explorable> start, int maxStates, Consumer<Situation> endings) {
        this.start = start;
        this.maxStates = maxStates;
        this.endings = endings;
    }

    /** Tries the steps that can follow one more state. Returns false when the search is over. */
    public boolean advance() {
        if (expanded == States.NONE) {
            violation = visit(start.get(), null);
        } else {
            expand(states.pathTo(expanded));
        }
        expanded++;
        if (isComplete() && !hasEnding) {
            violation = new Violation(
                    Violation.Kind.ENDLESS, "No order ever ends: each comes back to a state that it has been in.");
        }
        return violation == null && expanded < found && found <= maxStates;
    }

    private void expand(Move[] toState) {
        path = toState;
        Explorable run = replay(start.get(), toState);
        List<Move> moves = run.moves();
        for (int i = 0; violation == null && i < moves.size() && found <= maxStates; i++) {
            Move[] longer = Arrays.copyOf(toState, toState.length + 1);
            longer[toState.length] = moves.get(i);
            path = longer;
            run = i == 0 ? run : replay(start.get(), toState);
            run.make(moves.get(i));
            violation = visit(run, moves.get(i));
        }
    }

    /** The caller starts the run. With both in one method, the optimising compiler takes seconds over it. */
    private static Explorable replay(Explorable run, Move[] moves) {
        for (Move move : moves) {
            run.make(move);
        }
        return run;
    }

    private @Nullable Violation visit(Explorable run, @Nullable Move move) {
        int state = states.find(run);
        if (state < states.size()) {
            return state <= expanded && states.isOnPathTo(state, expanded)
                    ? new Violation(
                            Violation.Kind.ENDLESS,
                            "The run is back in a state that it has been in, so it can go round for ever.")
                    : null;
        }
        states.add(expanded, move);
        found = states.size();
        Violation broken = run.violation();
        if (run.moves().isEmpty()) {
            hasEnding = true;
            endings.accept(run.situation());
        }
        return broken;
    }

    public int states() {
        return Math.min(found, maxStates);
    }

    /** Whether every order has been tried, and none breaks a rule. */
    public boolean isComplete() {
        return violation == null && expanded == found && found <= maxStates;
    }

    public @Nullable Violation violation() {
        return violation;
    }

    /** The moves of the run that is being tried, or has broken a rule. Each run has an array of its own. */
    public Move[] path() {
        return path;
    }
}
