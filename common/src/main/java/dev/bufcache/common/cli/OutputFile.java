package dev.bufcache.common.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.narration.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that an option names for output. */
public final class OutputFile {
    private OutputFile() {}

    /** Refuses a path that cannot be written, before the work whose result is to go there. It changes nothing. */
    public static void check(String option, Path path) {
        Path existing = Files.exists(path) ? path : path.toAbsolutePath().resolveSibling(".");
        if (Files.isDirectory(path) || !Files.isWritable(existing)) {
            throw Failure.usage(option + " cannot write to " + path
                    + ". Name a file in a folder that exists and that you may write to.");
        }
    }

    /** Writes the file, and tells the user so, with {@code advice} on what to do with it. */
    public static void write(Path path, String text, String advice) {
        try {
            Files.write(path, text.getBytes(UTF_8));
            Terminal.note("Wrote " + path + ". " + advice);
        } catch (IOException e) {
            throw Failure.cannot("write " + path, e);
        }
    }
}
