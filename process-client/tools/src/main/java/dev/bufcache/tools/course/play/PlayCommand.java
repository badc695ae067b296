package dev.bufcache.tools.course.play;

import dev.bufcache.commands.output.JsonOutput;
import dev.bufcache.common.event.Json;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.text.Text;
import dev.bufcache.tools.Resources;
import dev.bufcache.tools.model.files.BuiltIn;
import dev.bufcache.tools.model.files.ScenarioArgument;
import dev.bufcache.tools.model.files.ScenarioFile;
import dev.bufcache.tools.showing.viewer.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code play}. */
@Command(
        name = "play",
        description = "Writes the playground: one page that works offline, in which you are the scheduler.",
        footer = {
            "%nThe page opens on the scenario that is named.",
            "%nExample:",
            "  ./run.sh play race --html race.html"
        })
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

    private static final List<String> FREE_POOLS =
            List.of("empty-pool", "textbook-figure", "figure-with-delayed-writes");

    /** An item of the page's menu. */
    private record Offered(String group, String name, String text) {}

    @Mixin
    private ScenarioArgument source;

    @Option(names = "--html", paramLabel = "OUT", description = "The file to write (default: play.html).")
    private Path out = Path.of("play.html");

    @Override
    public Integer call() throws IOException {
        source.outputFiles().check("--html", out);
        List<Offered> all = new ArrayList<>(source.isGiven() ? List.of(own()) : List.of());
        CHALLENGES.forEach(name -> all.add(new Offered("Challenges", name, scenario(name))));
        FREE_POOLS.forEach(name -> all.add(new Offered("Try calls", name, scenario(name))));
        BuiltIn.NAMES.forEach(name -> all.add(new Offered("Examples", name, BuiltIn.text(name))));
        String data = JsonOutput.text(json -> {
            Json.objects("scenarios", json, all, offered -> {
                json.writeStringField("group", offered.group);
                json.writeStringField("name", offered.name);
                json.writeStringField("text", offered.text);
            });
            json.writeStringField("licences", resource("licences/playground.txt"));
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
    private Offered own() {
        String text = ScenarioFile.text(source.name());
        Game game = new Game(text, source.name(), List.of());
        return new Offered(
                "This page's scenario",
                String.valueOf(Path.of(game.programs.scenario.name()).getFileName()),
                text);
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
