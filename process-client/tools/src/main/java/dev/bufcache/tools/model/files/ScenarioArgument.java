package dev.bufcache.tools.model.files;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.cli.OutputFiles;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The scenario that a command is given, if any. */
public final class ScenarioArgument {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE|NAME",
            description = "A scenario file, or the name of a built-in scenario.")
    private @Nullable String name;

    public boolean isGiven() {
        return name != null;
    }

    public String name() {
        return requireNonNull(name);
    }

    /** For checking that no output of the command overwrites the scenario. */
    public OutputFiles outputFiles() {
        return new OutputFiles(name == null ? List.of() : List.of(Path.of(name)));
    }
}
