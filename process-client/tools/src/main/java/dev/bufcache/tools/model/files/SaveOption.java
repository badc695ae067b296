package dev.bufcache.tools.model.files;

import dev.bufcache.common.cli.OutputFile;
import dev.bufcache.common.host.Host;
import dev.bufcache.common.text.Text;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --save}: write a failing run as a scenario file. */
public final class SaveOption {
    @Option(names = "--save", paramLabel = "OUT", description = "Write the failing run as a scenario file.")
    private @Nullable Path out;

    public boolean isGiven() {
        return out != null;
    }

    public @Nullable Path path() {
        return out;
    }

    public void write(String scenario) {
        if (out != null) {
            OutputFile.write(
                    out,
                    scenario,
                    "Run it on real processes with: " + Host.PROGRAM + " scenario " + Text.shellWord(out.toString()));
        }
    }
}
