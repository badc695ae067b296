package dev.bufcache.tools.scenario;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.tools.input.Spelling;
import dev.bufcache.tools.viewer.HtmlOption;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code scenario}. */
@Command(
        name = "scenario",
        description = "Runs a scenario file, or a built-in one, on real processes with a private handler.",
        footer = {"%nExample:", "  ./run.sh scenario case-4 --html case-4.html"})
public final class ScenarioCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE|NAME",
            description = "A scenario file, or the name of a built-in scenario.")
    private @Nullable String source;

    @Option(names = "--list", description = "Name the built-in scenarios.")
    private boolean list;

    @Mixin
    private StepOption step;

    @Mixin
    private HtmlOption html;

    @Override
    public Integer call() throws IOException {
        if (list) {
            for (String name : BuiltIn.NAMES) {
                System.out.printf(
                        "%-16s %s%n", name, BuiltIn.read(name).opening().get(0));
            }
        } else if (source == null) {
            throw Failure.usage("Name a scenario file, or a built-in scenario. ./run.sh scenario --list names those.");
        } else {
            new Runner(read(source), false, step.or(() -> {})).run(html);
        }
        return 0;
    }

    private Scenario read(String source) throws IOException {
        Path file = Path.of(source);
        if (!Files.isRegularFile(file) && BuiltIn.NAMES.contains(source.toLowerCase(Locale.ROOT))) {
            return BuiltIn.read(source.toLowerCase(Locale.ROOT));
        }
        html.checkIsNot(file);
        try (InputStream in = Files.newInputStream(file)) {
            return ScenarioReader.read(in, source);
        } catch (NoSuchFileException e) {
            throw Failure.usage("There is no file or built-in scenario " + source + "."
                    + Spelling.suggest(source, BuiltIn.NAMES) + " ./run.sh scenario --list names the built-in ones.");
        } catch (IOException e) {
            throw Failure.usage(
                    "Cannot read " + source + ": " + Failure.reason(e) + ". Name a scenario file that you may read.");
        }
    }
}
