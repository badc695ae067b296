package dev.bufcache.tools.course.play;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The playground's Java side, on the JVM. */
class PlaygroundTest {
    private final Playground playground = new Playground();

    private JsonNode run(String text, String steps) throws IOException {
        return new ObjectMapper().readTree(playground.run(text.replace('/', '\n'), steps.replace('/', '\n')));
    }

    /** The shortest failing run, one step on each line. */
    static String steps(String found) throws IOException {
        List<String> steps = new ArrayList<>();
        new ObjectMapper().readTree(found).path("steps").forEach(step -> steps.add(step.asText()));
        return String.join("\n", steps);
    }

    static List<String> challenges() {
        return PlayCommand.CHALLENGES;
    }

    @ParameterizedTest
    @MethodSource("challenges")
    void aChallengeCanBeSolvedAndIsNotSolvedAtTheStart(String name) throws IOException {
        String text = PlayCommand.scenario(name);
        assertThat(run(text, "").get("challenge").asBoolean()).isTrue();
        assertThat(run(text, "").get("solved").asBoolean(true)).isFalse();
        playground.startSearch(text);
        assertThat(run(text, steps(playground.search(100_000))).get("solved").asBoolean())
                .isTrue();
    }

    @Test
    void onlyPossibleCallsAreOffered() throws IOException {
        JsonNode run = run("buffers 1", "A: getblk 5/B: bread 6");
        assertThat(run.at("/processes/0/calls").toString())
                .contains("put", "brelse")
                .doesNotContain("bread", "bdwrite");
        assertThat(run.at("/processes/1/calls")).isEmpty();
        assertThat(run("buffers 1", "A: getblk 5/B: bread 6/A: brelse")
                        .get("moves")
                        .toString())
                .isEqualTo("[\"B: bread 6\"]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A: bread 1/A: brelse | A: brelse                  | cannot come next
            A: bread 1           | B: bread 1                 | cannot come next
            buffers 1            | A: bread 1/A: sync         | cannot come next
            buffers 1            | Z: sync                    | cannot come next
            buffers 1            | complete 1                 | cannot come next
            buffers 1            | release 1                  | does not hold
            buffers 1            | A: getblk 1/A: getblk 2    | holds 2
            buffers 65           | ''                         | up to 64 buffers
            """)
    void aStepThatCannotHappenIsRefused(String text, String steps, String message) throws IOException {
        assertThat(run(text, steps).get("error").asText()).contains(message);
    }
}
