package dev.bufcache.handler;

import dev.bufcache.common.failure.Failure;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** Turns SIGINT, SIGTERM and SIGHUP into a request to stop, and holds the JVM until the handler has. */
final class StopSignals {
    private StopSignals() {}

    /** Runs the work, which is to return once the future that it is given completes. Returns the exit status. */
    static int run(Consumer<Failure> report, Consumer<CompletableFuture<Void>> work) {
        CompletableFuture<Void> stopWanted = new CompletableFuture<>();
        CompletableFuture<Integer> status = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            stopWanted.complete(null);
            // A clean stop is a success, though the JVM would report the signal.
            Runtime.getRuntime().halt(status.join());
        }));
        try {
            work.accept(stopWanted);
            status.complete(0);
        } catch (Failure e) {
            report.accept(e);
            status.complete(e.kind().status);
        } catch (OutOfMemoryError e) {
            report.accept(
                    Failure.failed(
                            "The pool does not fit in Java's heap. Ask for fewer buffers, or raise -Xmx in JAVA_TOOL_OPTIONS."));
        } catch (RuntimeException | Error bug) {
            LoggerFactory.getLogger(StopSignals.class)
                    .error("The handler has failed. The next one will recover its delayed writes.", bug);
        } finally {
            status.complete(1);
        }
        return status.join();
    }
}
