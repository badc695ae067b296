package dev.bufcache.handler.observe;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bufcache.common.event.Report;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.narration.Narrator;
import dev.bufcache.common.narration.ProcessNames;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;

/** Narrates on standard output. */
public final class NarrationSink implements Sink {
    private final PrintStream output = Jvm.output();

    /** A busy narration is written in large pieces. */
    private final PrintStream out = new PrintStream(new BufferedOutputStream(output, 1 << 16), false, UTF_8);

    private final Narrator narrator = new Narrator(out::println, ProcessNames.PIDS);

    @Override
    public void accept(Report report) {
        narrator.narrate(report);
    }

    @Override
    public void flush() throws IOException {
        out.flush();
        if (output.checkError()) {
            throw new IOException("standard output is closed");
        }
    }

    @Override
    public boolean hasReader() {
        return !Files.isRegularFile(Jvm.path("/dev/stdout"));
    }
}
