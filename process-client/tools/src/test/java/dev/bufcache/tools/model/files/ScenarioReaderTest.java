package dev.bufcache.tools.model.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bufcache.common.event.Counter;
import dev.bufcache.rig.Size;
import dev.bufcache.tools.model.language.Condition;
import dev.bufcache.tools.model.language.Scenario;
import dev.bufcache.tools.model.language.ScenarioReader;
import dev.bufcache.tools.model.language.Step;
import dev.bufcache.tools.rig.Mutations;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

public class ScenarioReaderTest {
    @ParameterizedTest
    @EnumSource
    void everyCounterCanBeNamed(Counter counter) {
        Step last = ScenarioReader.read("A: sync\nexpect count " + counter.key + " 2", "f")
                .steps()
                .get(1);
        assertThat(((Step.Expect) last).conditions()).containsExactly(new Condition.Count(counter, 2));
    }

    private static final String CLEAN =
            "# Title\nbuffers 3\ncached 1 2\nfree 2\n\nA: breada 1 4 # why\nrelease 1\nexpect queue 0: 4\nexpect A holds 1\n";

    private static Scenario read(byte[] file) throws IOException {
        return ScenarioReader.read(ScenarioFile.text(new ByteArrayInputStream(file), "f"), "f");
    }

    private static String meaning(byte[] file) throws IOException {
        Scenario scenario = read(file);
        return scenario.settings().toArguments()
                + scenario.steps()
                        .toString()
                        .replaceAll("place=Place\\[[^]]*]", "")
                        .toLowerCase(Locale.ROOT);
    }

    static Stream<byte[]> variants() {
        return Stream.of(
                ("\uFEFF" + CLEAN).getBytes(UTF_8),
                ("\uFEFF" + CLEAN.replace("\n", "\r\n")).getBytes(UTF_16LE),
                CLEAN.getBytes(UTF_16BE),
                CLEAN.getBytes(UTF_16LE),
                CLEAN.replace("\n", "\r").getBytes(UTF_8),
                CLEAN.toUpperCase(Locale.ROOT).getBytes(UTF_8),
                CLEAN.replace(' ', '\t').getBytes(UTF_8),
                CLEAN.replace(' ', '\u00A0').getBytes(UTF_8),
                CLEAN.replace("1 2", "1, 2")
                        .replace("1 4", "1,4")
                        .replace("A:", "a :")
                        .replace("0: 4", "0:4")
                        .replace("buffers", "buffers:")
                        .getBytes(UTF_8),
                CLEAN.replace("Title", "Überblick").getBytes(ISO_8859_1),
                CLEAN.strip().getBytes(UTF_8));
    }

    @ParameterizedTest(name = "variant {index}")
    @MethodSource("variants")
    void aFileAsPeopleSaveItMeansTheSame(byte[] file) throws IOException {
        assertThat(meaning(file)).isEqualTo(meaning(CLEAN.getBytes(UTF_8)));
    }

    public static Stream<String[]> mistakes() {
        String rows = """
            bufers 3                      | f:1: | Did you mean 'buffers'?
            A: bred 3                     | f:1: | Did you mean 'bread'?
            bread 3                       | f:1: | A: bread 3
            cached 1/free 2               | f:2: | Add it to the cached line
            cached 1/dirty 2              | f:2: | Add it to the cached line
            cached 1 2 3/buffers 2        | f:1: | buffers 3
            delayed 1                     | f:1: | dirty 1
            expect busy 1                 | f:1: | free 2 3
            cached 1 1                    | f:1: | listed twice
            buffers 0                     | f:1: | between 1
            A: bread 1/buffers 2          | f:2: | above the first step
            A: bread 1:1                  | f:1: | devices 2
            A: bread 1/expect queue 4: 1  | f:2: | from 0 to 3
            A: bread 1/expect A hold 1    | f:2: | Did you mean 'holds'?
            A: bread 1/kill B             | f:2: | Name one of: A
            never block 1 is two words    | f:1: | quotes
            finally disk 1 empty          | f:1: | disk B is TEXT
            expect count writes 1         | f:1: | diskWrites
            never A holds 1 and           | f:1: | NAME holds B
            bug wakeone                   | f:1: | wake-one
            io automatically              | f:1: | manual
            queue 0: 4/queue 1: 6        | f:2: | belongs in queue 2
            holds 9                       | f:1: | between 1 and 8
            A: brelse 1 2                 | f:1: | brelse [B]
            cached 1/release 1            | f:2: | does not hold block 1
            """;
        return rows.lines().map(row -> row.strip().split(" +\\| "));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void aMistakeGetsItsLineAndASuggestion(String lines, String place, String suggestion) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n').getBytes(UTF_8)))
                .hasMessageStartingWith(place)
                .hasMessageContaining(suggestion);
    }

    @Test
    void anyMutationGivesAResultOrARefusal() throws IOException {
        List<byte[]> valid = new ArrayList<>(variants().toList());
        for (String name : BuiltIn.NAMES) {
            try (InputStream in = BuiltIn.class.getResourceAsStream(name + ".scenario")) {
                valid.add(in.readAllBytes());
            }
        }
        Mutations.check(getClass(), valid, Size.of("files", 600, 5000), (file, random) -> read(file));
    }

    @Test
    void aFigureCanBeCopiedAndAMissingBuffersLineIsPointedOut() throws IOException {
        byte[] figure = "Queue 0: 8, 4\nqueue 2:6\nqueue 3: empty\nfree 4".getBytes(UTF_8);
        assertThat(meaning(figure)).isEqualTo(meaning("cached 8 4 6\nfree 4".getBytes(UTF_8)));
        assertThat(read(figure).note()).contains("7 unused buffers", "buffers 3");
        assertThat(read(CLEAN.getBytes(UTF_8)).note()).isEmpty();
    }

    @Test
    void theLimitsAreEnforced() {
        String crowd =
                IntStream.range(0, 33).mapToObj(n -> "P" + n + ": sync\n").collect(Collectors.joining());
        assertThatThrownBy(() -> read(crowd.getBytes(UTF_8))).hasMessageContainingAll("f:33:", "limit is 32");
        assertThatThrownBy(() -> read("show\n".repeat(20_001).getBytes(UTF_8)))
                .hasMessageContaining("limit of 20000 lines");
        assertThatThrownBy(() -> read(("A: put " + "x".repeat(1025)).getBytes(UTF_8)))
                .hasMessageContaining("holds 1024");
        assertThatThrownBy(() -> read("A: put é".getBytes(ISO_8859_1))).hasMessageContaining("Save it as UTF-8");
    }
}
