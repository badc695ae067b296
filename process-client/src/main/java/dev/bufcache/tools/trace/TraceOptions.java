package dev.bufcache.tools.trace;

import dev.bufcache.common.Failure;
import dev.bufcache.common.Limits;
import dev.bufcache.tools.trace.format.Accesses;
import dev.bufcache.tools.trace.format.Format;
import dev.bufcache.tools.trace.format.Hints;
import dev.bufcache.tools.trace.format.TraceReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say which trace to read, and how. */
final class TraceOptions {
    @Parameters(
            paramLabel = "TRACE",
            description = "A trace, plain or compressed with gzip or xz, or - for standard input.")
    private String trace = "";

    @Option(
            names = "--block-size",
            paramLabel = "BYTES",
            description = "The size of the blocks that addresses are divided into (default: 4096).")
    private int blockSize = 4096;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "list, csv, msr, spc or fio (default: recognised from the content).")
    private @Nullable Format format;

    @Option(
            names = "--column",
            paramLabel = "NAME",
            description = "Which column of a table is the address, when several could be.")
    private @Nullable String column;

    @Option(names = "--as-reads", description = "Take every request as a read.")
    private boolean asReads;

    String name() {
        return trace.equals("-") ? "standard input" : trace;
    }

    Path path() {
        return Path.of(trace);
    }

    /** Refuses a missing file or a bad option, before anything is started. */
    void check() {
        Limits.check("--block-size", blockSize, Limits.MIN_BLOCK_SIZE, 1 << 30);
        if (!trace.equals("-") && (Files.isDirectory(path()) || !Files.isReadable(path()))) {
            throw Failure.usage("Cannot read " + trace + ": "
                    + (Files.isDirectory(path())
                            ? "it is a folder"
                            : Files.exists(path()) ? "permission denied" : "no such file")
                    + ". Name a trace file, or - for standard input.");
        }
    }

    void read(Accesses accesses) throws IOException {
        long length = !trace.equals("-") && Files.isRegularFile(path()) ? Files.size(path()) : Progress.UNKNOWN;
        try (Progress progress = new Progress("Reading", length, " MB", 1_000_000);
                InputStream in = trace.equals("-") ? System.in : new FileInputStream(trace)) {
            TraceReader.read(
                    progress.counting(in),
                    name(),
                    new Hints(format, column, blockSize, asReads),
                    accesses,
                    progress::note);
        }
    }
}
