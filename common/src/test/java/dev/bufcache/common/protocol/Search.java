package dev.bufcache.common.protocol;

import static dev.bufcache.common.protocol.Port.HANDLER;

import dev.bufcache.common.protocol.Access.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Visits every state that any interleaving can reach, breadth first, so that a fault comes with a short schedule.
 *
 * <p>To freeze a client is to make no more of its moves, which leads to no new state. So freezing is checked afterwards,
 * on the graph: from every state, the others must be able to settle by their own moves.
 */
final class Search {
    private static final int MOST_STATES = 2_000_000;

    private static final class Node {
        final State state;
        final Node parent;
        final int number;
        Node[] next;
        byte[] movers;

        Node(State state, Node parent, int number) {
            this.state = state;
            this.parent = parent;
            this.number = number;
        }
    }

    private final Map<State, Node> known = new HashMap<>();
    private final List<Node> nodes = new ArrayList<>();
    private final boolean storeBuffers;

    private Search(boolean storeBuffers) {
        this.storeBuffers = storeBuffers;
    }

    /** Returns the number of states, or throws an {@link AssertionError} that gives the fault and its schedule. */
    static int check(Plan plan, TinyBuild.Edit... edits) {
        List<Consumer<Port>> scripts = new TinyBuild(plan, edits).scripts();
        Search search = new Search(plan.storeBuffers);
        search.explore(new State(
                new Actor(0, scripts.get(0)).start(),
                new Actor(1, scripts.get(1)).start(),
                new Actor(HANDLER, scripts.get(HANDLER)).start(),
                new Memory()));
        for (Frozen frozen : Frozen.values()) {
            search.checkProgress(frozen);
        }
        return search.nodes.size();
    }

    private void explore(State start) {
        reach(start, null);
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            List<State.Move> moves = node.state.moves(storeBuffers);
            node.next = new Node[moves.size()];
            node.movers = new byte[moves.size()];
            for (int m = 0; m < moves.size(); m++) {
                node.next[m] = reach(moves.get(m).to(), node);
                node.movers[m] = (byte) moves.get(m).mover();
            }
            // Reported at once, since broken code may have no end of states.
            if (isStandstill(node) && !node.state.isSettled(Frozen.NOBODY)) {
                throw stuck(Frozen.NOBODY, node);
            } else if (nodes.size() > MOST_STATES) {
                throw fault("more than " + MOST_STATES + " states", pathTo(node));
            }
        }
    }

    private Node reach(State state, Node parent) {
        Node node = known.get(state);
        if (node == null) {
            node = new Node(state, parent, nodes.size());
            known.put(state, node);
            nodes.add(node);
            for (int actor = 0; actor <= HANDLER; actor++) {
                Access next = state.point(actor).next;
                if (next.kind() == Kind.FAILED) {
                    throw fault(Schedule.name(actor) + " " + next.method(), pathTo(node));
                }
            }
        }
        return node;
    }

    private void checkProgress(Frozen frozen) {
        BitSet canSettle = new BitSet();
        // Most moves lead to a later node, so going backwards needs few rounds.
        for (int before = -1; before != canSettle.cardinality(); ) {
            before = canSettle.cardinality();
            for (int i = nodes.size(); (i = canSettle.previousClearBit(i - 1)) >= 0; ) {
                Node node = nodes.get(i);
                if (leadsInto(canSettle, node, frozen) || node.state.isSettled(frozen)) {
                    canSettle.set(i);
                }
            }
        }
        if (canSettle.cardinality() < nodes.size()) {
            throw stuck(frozen, nodes.get(canSettle.nextClearBit(0)));
        }
    }

    private static boolean isStandstill(Node node) {
        for (byte mover : node.movers) {
            if (Frozen.NOBODY.allows(mover)) {
                return false;
            }
        }
        return true;
    }

    private static boolean leadsInto(BitSet targets, Node node, Frozen frozen) {
        for (int m = 0; m < node.next.length; m++) {
            if (frozen.allows(node.movers[m]) && targets.get(node.next[m].number)) {
                return true;
            }
        }
        return false;
    }

    /** The schedule goes on past the point of no return, until it stands still or would repeat itself. */
    private AssertionError stuck(Frozen frozen, Node doomed) {
        List<Node> path = pathTo(doomed);
        for (int i = path.size() - 1; i < path.size(); i++) {
            Node node = path.get(i);
            IntStream.range(0, node.next.length)
                    .filter(m -> frozen.allows(node.movers[m]) && !path.contains(node.next[m]))
                    .findFirst()
                    .ifPresent(m -> path.add(node.next[m]));
        }
        return fault("no way to finish with " + frozen.words + " frozen", path);
    }

    private static List<Node> pathTo(Node last) {
        List<Node> path = new ArrayList<>();
        for (Node node = last; node != null; node = node.parent) {
            path.add(0, node);
        }
        return path;
    }

    private AssertionError fault(String what, List<Node> path) {
        List<State> states = path.stream().map(node -> node.state).toList();
        return new AssertionError(what + ", after this schedule:\n" + Schedule.describe(states, storeBuffers));
    }
}
