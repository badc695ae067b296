package dev.bufcache.tools.scenario;

import dev.bufcache.common.event.Event;
import dev.bufcache.common.event.EventType;
import dev.bufcache.common.event.Picture;
import dev.bufcache.common.event.ProcessState;
import dev.bufcache.common.event.Report;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.launch.ChildHandler;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.launch.Settings;
import dev.bufcache.common.narration.Narrator;
import dev.bufcache.common.shm.Request;
import dev.bufcache.connection.Connection;
import dev.bufcache.connection.Feed;
import dev.bufcache.connection.Link;
import dev.bufcache.tools.process.Children;
import dev.bufcache.tools.shell.Instruction;
import dev.bufcache.tools.viewer.Recording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A private handler and the client JVMs of one run. Each method does one thing to them, and returns when nothing more
 * can happen. It learns that from events, never from a timer.
 */
final class Stage implements AutoCloseable {
    /** Only a fault outside the scenario, such as a stopped handler, can keep an event away this long. */
    private static final long PATIENCE_MILLIS = 60_000;

    /** What other threads have heard, to be acted on by the runner's. */
    private final BlockingQueue<Runnable> news = new LinkedBlockingQueue<>();

    private final Map<String, Actor> actors = new LinkedHashMap<>();
    private final Set<Integer> departed = new HashSet<>();
    private final List<String> output = new ArrayList<>();
    private final Children children;
    private final ChildHandler handler;
    private final Cast cast;
    private final Narrator narrator;
    private final Recording recording;
    private final Link kernel;
    private final Feed feed;
    private final int ownPid = Jvm.pid();
    private long requestsSent;
    private long requestsSeen;
    private long verdicts;

    Stage(Settings settings, Children children, Cast cast, Narrator narrator, Recording recording) {
        this.children = children;
        this.cast = cast;
        this.narrator = narrator;
        this.recording = recording;
        handler = children.handler(settings);
        kernel = Link.attach(handler.folder(), PATIENCE_MILLIS, Connection.Listener.NONE);
        feed = Feed.follow(handler.folder());
        hear(feed.next());
        Jvm.daemon("events", this::listen);
    }

    private void listen() {
        try {
            while (true) {
                Report report = feed.next();
                news.add(() -> hear(report));
            }
        } catch (Failure gone) {
            news.add(() -> {
                throw new Failure(
                        Failure.Kind.NO_HANDLER,
                        "The scenario's handler was ended from outside. Run the scenario again.");
            });
        }
    }

    private void hear(Report report) {
        Report shown = report;
        if (report instanceof Report.Step step) {
            for (Event event : step.events()) {
                if (event.type() == EventType.REQUEST && event.pid() == ownPid) {
                    requestsSeen++;
                } else if (event.type() == EventType.DETACH) {
                    departed.add(event.pid());
                }
            }
            // The runner's own triplets are stage machinery.
            shown = new Report.Step(step.events().stream()
                    .filter(event -> event.pid() != ownPid)
                    .toList());
        }
        narrator.tell(shown, event -> event.type() != EventType.ATTACH);
        recording.accept(shown);
    }

    private void hear(Actor actor, @Nullable String line) {
        if (actor.ended) {
            return;
        } else if (line == null) {
            throw Failure.failed(actor.name + " was ended from outside. Run the scenario again.");
        } else if (line.startsWith(ActorMain.ERROR)) {
            throw Failure.usage(actor.name + " cannot do that. " + line.substring(ActorMain.ERROR.length()));
        } else if (line.startsWith(ActorMain.OUTPUT)) {
            output.add(actor.name + " prints: " + line.substring(ActorMain.OUTPUT.length()));
        } else if (line.equals(ActorMain.OK)) {
            actor.pending = false;
            verdicts++;
        }
    }

    long handlerPid() {
        return handler.pid();
    }

    Picture picture() {
        return narrator.picture();
    }

    /** Null if the process has not been named yet. */
    @Nullable
    Actor find(String name) {
        return actors.get(name);
    }

    Actor start(String name) {
        Actor actor = new Actor(name, handler.folder(), children, (who, line) -> news.add(() -> hear(who, line)));
        actors.put(name, actor);
        cast.add(actor.pid, name);
        settle();
        return actor;
    }

    /** Returns what the process printed. */
    List<String> call(Actor actor, Instruction instruction) throws IOException {
        output.clear();
        actor.send(instruction);
        settle();
        return List.copyOf(output);
    }

    /** Returns false if the handler says that it cannot be done. */
    boolean asKernel(Request request, long block) {
        requestsSent++;
        boolean done = kernel.control(request, block);
        settle();
        return done;
    }

    void resume(Actor actor) throws IOException {
        actor.resume();
        settle();
    }

    void kill(Actor actor) {
        actor.kill();
        while (!departed.contains(actor.pid)) {
            takeNews();
        }
        settle();
    }

    Optional<ProcessState> asleep(Actor actor) {
        return picture().sleepers().stream()
                .filter(sleeper -> sleeper.pid() == actor.pid)
                .findFirst();
    }

    private void settle() {
        while (true) {
            long before = verdicts;
            catchUp();
            // A verdict heard meanwhile may be for a release that was sent after the marker.
            if (verdicts == before) {
                if (actors.values().stream()
                        .allMatch(actor -> !actor.pending
                                || actor.isPaused()
                                || asleep(actor).isPresent())) {
                    return;
                }
                takeNews();
            }
        }
    }

    /** Sends a triplet that does nothing, as a marker. The handler takes it only after all earlier ones and their I/O. */
    private void catchUp() {
        requestsSent++;
        kernel.control(Request.CANCEL, 0);
        while (requestsSeen < requestsSent) {
            takeNews();
        }
    }

    private void takeNews() {
        try {
            Runnable next = news.poll(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
            if (next == null) {
                throw Failure.failed(
                        "Nothing has happened for a minute. Was one of the scenario's processes stopped from outside?");
            }
            next.run();
        } catch (InterruptedException e) {
            throw Failure.interrupted();
        }
    }

    @Override
    public void close() {
        feed.close();
        kernel.close();
    }
}
