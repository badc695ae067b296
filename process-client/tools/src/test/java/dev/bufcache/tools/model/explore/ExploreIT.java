package dev.bufcache.tools.model.explore;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bufcache.rig.Rig;
import dev.bufcache.rig.Run;
import dev.bufcache.rig.Size;
import dev.bufcache.tools.Main;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExploreIT {
    @RegisterExtension
    final Rig rig = new Rig(Main.PROGRAM);

    private String file(String lines) throws IOException {
        return rig.write("test.scenario", lines.replace('/', '\n'))
                .getFileName()
                .toString();
    }

    @Test
    void thePoolPassesTheBuiltInPrograms() throws IOException {
        assertThat(rig.call("explore").exits(0).out())
                .contains("one-buffer, wakeup fifo", "No order of these programs breaks a rule")
                .doesNotContain("FAILS");
    }

    static Stream<Object[]> failing() {
        List<String> rows = List.of(
                "no-recheck twoHolders",
                "no-search twoBuffers",
                "wake-one lostWakeup",
                "evict-delayed lostWrite",
                "name-first never",
                "log-not-forced never");
        return Size.sample(ExploreIT.class, rows, 2).stream().map(row -> row.split(" "));
    }

    @ParameterizedTest
    @MethodSource("failing")
    void theSavedRunFailsInTheSameWayOnRealProcesses(String name, String kind) throws IOException {
        JsonNode violation = rig.call("explore", name, "--json", "--save", "out.scenario")
                .json(1)
                .get("violation");
        assertThat(violation.get("kind").asText()).isEqualTo(kind);
        rig.call("scenario", "out.scenario")
                .fails(1, "(" + kind + ")", violation.get("message").asText());
    }

    @ParameterizedTest
    @ValueSource(strings = {"no-recheck", "no-search", "wake-one", "evict-delayed"})
    void aMistakeAloneIsToBlame(String bug) throws IOException {
        rig.call("explore", bug, "--bug", "none").exits(0);
        assertThat(rig.call("explore", "--bug", bug).exits(1).out()).contains("FAILS", "MISTAKE (" + bug + ")");
    }

    @ParameterizedTest
    @ValueSource(strings = {"counter", "inode-first", "fixed-order", "pool-large-enough", "log"})
    void aRightProgramIsRightInEveryOrder(String name) throws IOException {
        JsonNode result = rig.call("explore", name, "--json").json();
        assertThat(result.get("complete").asBoolean()).isTrue();
        assertThat(result.get("violation").isNull()).isTrue();
    }

    @Test
    void theEndingsAreDistinctAndScheduleLinesArePassedOver() throws IOException {
        Run run = rig.call(
                "explore",
                file("cached 1 2/A: bread 1/A: brelse/pause A/B: getblk 2/B: put x/B: bdwrite/expect free 1 2"),
                "--json");
        JsonNode outcomes = run.json().get("outcomes");
        assertThat(outcomes.findValues("free").stream().map(JsonNode::toString)).containsExactly("[1,2]", "[2,1]");
        assertThat(outcomes.findValues("dirty").stream().map(JsonNode::toString))
                .containsExactly("[2]", "[2]");
        assertThat(run.err()).contains("Skipped", "expect, pause");
    }

    @Test
    void aBrokenFinallyIsToldWithTheRunThatLeadsToIt() throws IOException {
        String race = file("finally block 1 is b/A: getblk 1/A: put a/A: bdwrite/B: getblk 1/B: put b/B: bdwrite");
        assertThat(rig.call("explore", race).exits(1).out())
                .containsSubsequence("> B: bdwrite", "> A: bdwrite", "(finally)", "block 1 is \"a\"");
    }

    @Test
    void aSearchThatIsCutShortNeverSaysThatAllIsWell() throws IOException {
        Run run = rig.call("explore", "counter", "--max-states", 50).fails(1, "incomplete", "--max-states");
        assertThat(run.out()).isEmpty();
        JsonNode result =
                rig.call("explore", "counter", "--max-states", 50, "--json").json(1);
        assertThat(result.get("complete").asBoolean()).isFalse();
        assertThat(result.get("states").asInt()).isEqualTo(50);
    }

    @Test
    void badInputIsRefused() throws IOException {
        rig.call("explore", file("A: bread 1/A: brelse/A: brelse")).fails(2, "test.scenario:3:", "No buffer is held");
        rig.call("explore", "test.scenario", "--save", "test.scenario").fails(2, "would overwrite");
        rig.call("explore", "counter", "--bug", "wakeone").fails(2, "wake-one");
        rig.call("handler", "--bug", "wake-one").exits(2);
    }
}
