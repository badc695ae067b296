package dev.bufcache.common.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.Folder;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** A handler that this process has started. */
public final class ChildHandler implements AutoCloseable {
    /** By name, since this module does not depend on the handler. */
    private static final String MAIN = "dev.bufcache.handler.ChildMain";

    private static final String READY = "ready ";

    private Process process;
    private final Folder folder;

    private ChildHandler(Process process, Folder folder) {
        this.process = process;
        this.folder = folder;
    }

    /** Starts one in a temporary folder. It ends, and deletes the folder, when it is closed or this process dies. */
    public static ChildHandler startPrivate(Settings settings) {
        return start("", settings);
    }

    /** Starts one that outlives this process, until it has been unused for a while. */
    public static void startShared(Folder folder, Settings settings) {
        start(folder.path().toString(), settings);
    }

    private static ChildHandler start(String dir, Settings settings) {
        List<String> arguments = new ArrayList<>(List.of(dir));
        arguments.addAll(settings.toArguments());
        try {
            Process process = Jvm.child(
                            settings.get(Settings.KIND).isPrivate() ? Jvm.Life.LONG : Jvm.Life.SHARED, MAIN, arguments)
                    .start();
            // The JVM's own output is read to its end, so that it can never block the handler.
            FutureTask<String> lastWords = new FutureTask<>(
                    () -> process.errorReader(UTF_8).lines().reduce("it gave no reason", (earlier, later) -> later));
            Jvm.daemon("handler's log", lastWords);
            String answer;
            try (BufferedReader lines = process.inputReader(UTF_8)) {
                answer = lines.readLine();
            }
            if (answer != null && answer.startsWith(READY)) {
                return new ChildHandler(process, new Folder(Path.of(answer.substring(READY.length()))));
            }
            process.onExit().join();
            throw refusal(answer == null ? lastWords.get() : answer);
        } catch (InterruptedException e) {
            throw Failure.interrupted();
        } catch (ExecutionException e) {
            throw refusal("it gave no reason");
        } catch (IOException e) {
            throw Failure.cannot("start a handler", e);
        }
    }

    private static Failure refusal(String line) {
        for (Failure.Kind kind : Failure.Kind.values()) {
            if (line.startsWith(kind + " ")) {
                return new Failure(
                        kind == Failure.Kind.USAGE ? Failure.Kind.BAD_FILE : kind,
                        line.substring(kind.name().length() + 1));
            }
        }
        return Failure.failed("A handler could not start: " + line);
    }

    public Folder folder() {
        return folder;
    }

    /** For a private handler: drops what it had in memory, once it has been killed, and starts another on the same disk. */
    public synchronized void restart(Settings next) throws IOException {
        Files.delete(folder.shared());
        process = start(folder.path().toString(), next).process;
    }

    public synchronized void kill() {
        List<ProcessHandle> writers = process.descendants().toList();
        process.toHandle().destroyForcibly();
        process.onExit().join();
        writers.forEach(ProcessHandle::destroyForcibly);
    }

    public synchronized long pid() {
        return process.pid();
    }

    @Override
    public synchronized void close() {
        try {
            process.getOutputStream().close();
            if (!process.waitFor(10, TimeUnit.SECONDS)) {
                kill();
            }
            // A handler that was killed could not do this itself.
            folder.deleteWhole();
        } catch (IOException e) {
            throw Failure.cannot("remove " + folder.path(), e);
        } catch (InterruptedException e) {
            throw Failure.interrupted();
        }
    }
}
