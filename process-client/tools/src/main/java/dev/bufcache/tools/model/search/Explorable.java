package dev.bufcache.tools.model.search;

import dev.bufcache.common.event.Event;
import dev.bufcache.tools.model.rules.Situation;
import dev.bufcache.tools.model.rules.Violation;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A run whose steps can be tried in every order.  */
public interface Explorable {
    /**
     * What a situation leaves out.
     *
     * @param queueOf by buffer, the hash queue that it is really on
     * @param disk what the disk is doing
     * @param calls by process, how far it has come
     */
    record Details(Map<Integer, Integer> queueOf, List<String> disk, List<String> calls) {}

    List<Move> moves();

    /** The move as a line of a scenario. */
    String line(Move move);

    void make(Move move);

    /** Those of the last move, if the run keeps them. */
    List<Event> events();

    /** A sentence on the last move, if that has left the pool alone. Else it is empty. */
    String note();

    Situation situation();

    Details details();

    /** The rule that the run has broken, or null. */
    @Nullable
    Violation violation();

    /** All that decides what can happen from here, as numbers. */
    void describe(LongConsumer out);
}
