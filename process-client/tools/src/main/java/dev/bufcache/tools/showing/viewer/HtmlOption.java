package dev.bufcache.tools.showing.viewer;

import dev.bufcache.common.cli.OutputFile;
import dev.bufcache.common.cli.OutputFiles;
import dev.bufcache.common.narration.ProcessNames;
import dev.bufcache.tools.showing.output.Html;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --html}: write the run as a page. */
public final class HtmlOption {
    @Option(
            names = "--html",
            paramLabel = "OUT",
            description = "Write the run as one self-contained page, to step through.")
    private @Nullable Path out;

    public boolean isGiven() {
        return out != null;
    }

    public void check(OutputFiles files) throws IOException {
        files.check("--html", out);
    }

    /** Without the option, the recording keeps nothing. */
    public Recording recording(String title, ProcessNames names) {
        if (out != null) {
            OutputFile.check("--html", out);
        }
        return new Recording(out != null, title, names);
    }

    public void write(Recording recording) {
        if (out != null) {
            Html.write(out, recording.page());
        }
    }
}
