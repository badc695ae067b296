package dev.bufcache.tools.course.play;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.bufcache.commands.output.JsonOutput;
import dev.bufcache.common.cli.OutputFiles;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.text.Text;
import dev.bufcache.tools.Resources;
import dev.bufcache.tools.model.files.BuiltIn;
import dev.bufcache.tools.model.files.ScenarioFile;
import dev.bufcache.tools.showing.viewer.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code play}. */
@Command(
        name = "play",
        description = "Writes the playground: one page that works offline, in which you are the scheduler.",
        footer = {"%nExample:", "  ./run.sh play race --html race.html"})
public final class PlayCommand implements Callable<Integer> {
    /** Easiest first. */
    static final List<String> CHALLENGES = List.of(
            "hit",
            "miss",
            "busy-buffer",
            "empty-free-list",
            "delayed-write",
            "lose-the-race",
            "starve",
            "lose-a-write",
            "two-holders",
            "two-buffers",
            "lost-wake-up",
            "cause-a-deadlock",
            "lose-a-file");

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE|NAME",
            description = "A scenario file, or the name of a built-in scenario, for the page to open on.")
    private @Nullable String source;

    @Option(names = "--html", paramLabel = "OUT", description = "The file to write (default: play.html).")
    private Path out = Path.of("play.html");

    @Override
    public Integer call() throws IOException {
        new OutputFiles(source == null ? List.of() : List.of(Path.of(source))).check("--html", out);
        Map<String, String> own = source == null ? Map.of() : own(source);
        String data = JsonOutput.text(json -> {
            json.writeArrayFieldStart("scenarios");
            group("This page's scenario", List.copyOf(own.keySet()), own::get, json);
            group("Challenges", CHALLENGES, PlayCommand::scenario, json);
            group(
                    "Try calls",
                    List.of("empty-pool", "textbook-figure", "figure-with-delayed-writes"),
                    PlayCommand::scenario,
                    json);
            group("Examples", BuiltIn.NAMES, BuiltIn::text, json);
            json.writeEndArray();
        });
        String script = Stream.of("link", "engine", "programs", "play")
                .map(name -> resource(name + ".js"))
                .collect(Collectors.joining("\n"));
        try {
            Files.writeString(
                    out,
                    Page.of(
                            "playground",
                            new Page.Parts(resource("play.html"), resource("play.css"), script, compiled()),
                            data));
        } catch (IOException e) {
            throw Failure.cannot("write " + out, e);
        }
        System.out.println(Text.printable(out.toString()));
        return 0;
    }

    /** A file that the page would refuse is refused here. */
    private Map<String, String> own(String name) {
        String text = ScenarioFile.text(name);
        return Map.of(
                String.valueOf(Path.of(new Game(text, name, List.of()).programs.scenario.name())
                        .getFileName()),
                text);
    }

    private static void group(
            String group, List<String> names, Function<String, @Nullable String> text, JsonGenerator json)
            throws IOException {
        for (String name : names) {
            json.writeStartObject();
            json.writeStringField("group", group);
            json.writeStringField("name", name);
            json.writeStringField("text", text.apply(name));
            json.writeEndObject();
        }
    }

    static String scenario(String name) {
        return resource(name + ".scenario");
    }

    private static String resource(String name) {
        return Resources.text(PlayCommand.class, name);
    }

    /** run.sh builds it, and puts it beside the jars. */
    private static String compiled() {
        try {
            return Files.readString(Jvm.jarOf(PlayCommand.class).resolveSibling("playground.js"));
        } catch (IOException e) {
            throw Failure.failed(
                    "This copy of bufcache lacks lib/playground.js. In a checkout, ./run.sh play builds it.");
        }
    }
}
