package dev.bufcache.common.cli;

import dev.bufcache.common.failure.Failure;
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
}
