package dev.bufcache.common.protocol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A script, as the points at which it can stand. Each way out of a point is found by one {@link Replay}. */
final class Actor {
    private final Map<Replay.Position, Point> points = new HashMap<>();
    private final int number;
    private final Consumer<Port> script;

    Actor(int number, Consumer<Port> script) {
        this.number = number;
        this.script = script;
    }

    Point start() {
        return pointAfter(List.of());
    }

    private Point pointAfter(List<Long> results) {
        Replay replay = new Replay(number, script, results);
        Point point = points.computeIfAbsent(replay.position(), at -> new Point(results, replay.next(), at.triplets()));
        if (!point.next.equals(replay.next())) {
            throw new IllegalStateException("A checkpoint leaves something out: " + replay.position());
        }
        return point;
    }

    /** The actor just before an access. There is one object for each point. */
    final class Point {
        final Access next;
        final List<Integer> triplets;
        private final List<Long> results;
        private final Map<Long, Point> after = new HashMap<>();

        private Point(List<Long> results, Access next, List<Integer> triplets) {
            this.results = results;
            this.next = next;
            this.triplets = triplets;
        }

        Point after(long result) {
            return after.computeIfAbsent(result, unused -> {
                List<Long> longer = new ArrayList<>(results);
                longer.add(result);
                return pointAfter(longer);
            });
        }
    }
}
