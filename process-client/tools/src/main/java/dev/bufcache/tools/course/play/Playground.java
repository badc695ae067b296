package dev.bufcache.tools.course.play;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.bufcache.commands.output.JsonOutput;
import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.Json;
import dev.bufcache.common.event.Report;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.text.Text;
import dev.bufcache.tools.model.rules.Situation;
import dev.bufcache.tools.model.rules.Violation;
import dev.bufcache.tools.model.search.Move;
import dev.bufcache.tools.model.search.Search;
import dev.bufcache.tools.model.simulator.Simulator;
import dev.bufcache.tools.model.simulator.Transcript;
import dev.bufcache.tools.showing.viewer.Recording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that the page asks of Java. Each answer is a JSON object, which has only {@code error} if the request is refused. */
public final class Playground {
    private static final String NAME = "line";
    private static final int MOST_STATES = 2_000_000;

    private @Nullable Game searched;
    private @Nullable Search search;

    /** The run after these steps, one on each line. */
    public String run(String text, String steps) {
        return answer(json -> {
            List<String> lines = steps.isEmpty() ? List.of() : List.of(steps.split("\n", -1));
            Game game = new Game(text, NAME, lines);
            Simulator run = Simulator.told(game.programs, game.hazards);
            Transcript transcript = new Transcript(game.programs);
            Report.Snapshot first = transcript.start(run);
            lines.forEach(line -> transcript.make(game.move(run, line)));
            Recording recording = new Recording(true, NAME, game.programs.names);
            recording.simulated(first, transcript);
            recording.write(json);
            Violation violation = run.violation();
            if (violation != null) {
                transcript.addBrokenRule(violation);
            }
            json.writeStringField("saved", transcript.scenario("A run that was made in the playground."));
            Json.strings(
                    "comments",
                    json,
                    game.comments.stream().map(Text::printable).toList());
            json.writeStringField("note", game.programs.scenario.note());
            json.writeBooleanField("free", game.isFree);
            json.writeBooleanField("challenge", game.isChallenge);
            json.writeBooleanField("solved", game.isSolved(run));
            json.writeBooleanField("stopped", violation != null);
            json.writeStringField(
                    "violation", violation == null || game.meetsGoal(run.situation()) ? "" : violation.message());
            Json.strings("moves", json, run.moves().stream().map(run::line).toList());
            processes(run, json);
        });
    }

    private static void processes(Simulator run, JsonGenerator json) throws IOException {
        Situation now = run.situation();
        Json.objects("processes", json, run.progress(), process -> {
            json.writeStringField("name", process.name());
            Json.strings("lines", json, process.lines());
            json.writeNumberField("next", process.next());
            Json.strings("calls", json, process.calls());
            Json.strings(
                    "holds",
                    json,
                    now.heldBlocks(process.name()).stream().map(Block::name).toList());
            json.writeStringField(
                    "sleeps", now.asleep(process.name()).map(Situation::reason).orElse(""));
        });
    }

    /** Starts to search every order. */
    public String startSearch(String text) {
        return answer(json -> {
            Game game = new Game(text, NAME, List.of());
            searched = game;
            search = new Search(Simulator.runs(game.programs, game.hazards), MOST_STATES, ending -> {});
        });
    }

    /** Goes on from so many more states. Once it is over, {@code steps} has a shortest failing run, if there is one. */
    public String search(int states) {
        return answer(json -> {
            Search going = requireNonNull(search);
            boolean more = true;
            for (int i = 0; i < states && more; i++) {
                more = going.advance();
            }
            json.writeNumberField("states", going.states());
            json.writeBooleanField("over", !more);
            json.writeBooleanField("complete", going.isComplete());
            if (going.violation() != null) {
                Simulator run = Simulator.told(requireNonNull(searched).programs, searched.hazards);
                List<String> lines = new ArrayList<>();
                for (Move move : going.path()) {
                    lines.add(run.line(move));
                    run.make(move);
                }
                Json.strings("steps", json, lines);
            }
        });
    }

    private static String answer(JsonOutput.Fields fields) {
        try {
            return JsonOutput.text(fields);
        } catch (Failure e) {
            return JsonOutput.text(json -> json.writeStringField("error", e.getMessage()));
        }
    }
}
