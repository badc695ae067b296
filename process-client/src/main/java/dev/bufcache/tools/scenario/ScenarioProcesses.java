package dev.bufcache.tools.scenario;

import dev.bufcache.common.event.Event;
import dev.bufcache.common.event.EventType;
import dev.bufcache.common.event.PoolCopy;
import dev.bufcache.common.event.ProcessState;
import dev.bufcache.common.event.Report;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.launch.ChildHandler;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.launch.Settings;
import dev.bufcache.common.narration.Narrator;
import dev.bufcache.common.shm.Request;
import dev.bufcache.connection.CacheClient;
import dev.bufcache.connection.ReportStream;
import dev.bufcache.connection.RequestChannel;
import dev.bufcache.tools.process.ChildProcesses;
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
final class ScenarioProcesses implements AutoCloseable {
    /** Only a fault outside the scenario, such as a stopped handler, can keep an event away this long. */
    private static final long TIMEOUT_MILLIS = 60_000;

    /** What other threads have heard, to be acted on by the runner's. */
    private final BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();

    private final Map<String, ClientProcess> clients = new LinkedHashMap<>();
    private final Set<Integer> detached = new HashSet<>();
    private final List<String> output = new ArrayList<>();
    private final ChildProcesses children;
    private final ChildHandler handler;
    private final ScenarioNames names;
    private final Narrator narrator;
    private final Recording recording;
    private final CacheClient kernel;
    private final ReportStream reports;
    private final int ownPid = Jvm.pid();
    private long requestsSent;
    private long requestsSeen;
    private long commandsDone;

    ScenarioProcesses(
            Settings settings, ChildProcesses children, ScenarioNames names, Narrator narrator, Recording recording) {
        this.children = children;
        this.names = names;
        this.narrator = narrator;
        this.recording = recording;
        handler = children.handler(settings);
        kernel = CacheClient.attach(handler.folder(), TIMEOUT_MILLIS, RequestChannel.Listener.NONE);
        reports = ReportStream.follow(handler.folder());
        receive(reports.next());
        Jvm.daemon("events", this::listen);
    }

    private void listen() {
        try {
            while (true) {
                Report report = reports.next();
                inbox.add(() -> receive(report));
            }
        } catch (Failure gone) {
            inbox.add(() -> {
                throw new Failure(
                        Failure.Kind.NO_HANDLER,
                        "The scenario's handler was ended from outside. Run the scenario again.");
            });
        }
    }

    private void receive(Report report) {
        Report shown = report;
        if (report instanceof Report.Step step) {
            for (Event event : step.events()) {
                if (event.type() == EventType.REQUEST && event.pid() == ownPid) {
                    requestsSeen++;
                } else if (event.type() == EventType.DETACH) {
                    detached.add(event.pid());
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

    private void receive(ClientProcess client, @Nullable String line) {
        if (client.ended) {
            return;
        } else if (line == null) {
            throw Failure.failed(client.name + " was ended from outside. Run the scenario again.");
        } else if (line.startsWith(ClientProcessMain.ERROR)) {
            throw Failure.usage(client.name + " cannot do that. " + line.substring(ClientProcessMain.ERROR.length()));
        } else if (line.startsWith(ClientProcessMain.OUTPUT)) {
            output.add(client.name + " prints: " + line.substring(ClientProcessMain.OUTPUT.length()));
        } else if (line.equals(ClientProcessMain.OK)) {
            client.pending = false;
            commandsDone++;
        }
    }

    long handlerPid() {
        return handler.pid();
    }

    PoolCopy pool() {
        return narrator.pool();
    }

    /** Null if the process has not been named yet. */
    @Nullable
    ClientProcess find(String name) {
        return clients.get(name);
    }

    ClientProcess start(String name) {
        ClientProcess client =
                new ClientProcess(name, handler.folder(), children, (who, line) -> inbox.add(() -> receive(who, line)));
        clients.put(name, client);
        names.add(client.pid, name);
        awaitIdle();
        return client;
    }

    /** Returns what the process printed. */
    List<String> call(ClientProcess client, Instruction instruction) throws IOException {
        output.clear();
        client.send(instruction);
        awaitIdle();
        return List.copyOf(output);
    }

    /** Returns false if the handler says that it cannot be done. */
    boolean asKernel(Request request, long block) {
        requestsSent++;
        boolean done = kernel.control(request, block);
        awaitIdle();
        return done;
    }

    void resume(ClientProcess client) throws IOException {
        client.resume();
        awaitIdle();
    }

    void kill(ClientProcess client) {
        client.kill();
        while (!detached.contains(client.pid)) {
            handleNextMessage();
        }
        awaitIdle();
    }

    Optional<ProcessState> asleep(ClientProcess client) {
        return pool().sleepers().stream()
                .filter(sleeper -> sleeper.pid() == client.pid)
                .findFirst();
    }

    private void awaitIdle() {
        while (true) {
            long before = commandsDone;
            awaitEarlierRequests();
            // A verdict heard meanwhile may be for a release that was sent after the marker.
            if (commandsDone == before) {
                if (clients.values().stream()
                        .allMatch(client -> !client.pending
                                || client.isPaused()
                                || asleep(client).isPresent())) {
                    return;
                }
                handleNextMessage();
            }
        }
    }

    /** Sends a triplet that does nothing, as a marker. The handler takes it only after all earlier ones and their I/O. */
    private void awaitEarlierRequests() {
        requestsSent++;
        kernel.control(Request.CANCEL, 0);
        while (requestsSeen < requestsSent) {
            handleNextMessage();
        }
    }

    private void handleNextMessage() {
        try {
            Runnable next = inbox.poll(TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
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
        reports.close();
        kernel.close();
    }
}
