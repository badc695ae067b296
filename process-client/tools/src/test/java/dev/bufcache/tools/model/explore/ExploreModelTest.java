package dev.bufcache.tools.model.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bufcache.rig.Size;
import dev.bufcache.tools.model.language.ScenarioReader;
import dev.bufcache.tools.model.rules.Violation;
import dev.bufcache.tools.model.search.Hazards;
import dev.bufcache.tools.model.search.Search;
import dev.bufcache.tools.model.simulator.Ending;
import dev.bufcache.tools.model.simulator.Programs;
import dev.bufcache.tools.model.simulator.Simulator;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares explore's endings with a plain model's. {@code -Dprograms=N} sets how many programs are tried. */
class ExploreModelTest {
    private static final int MAX_STATES = 1_000_000;

    private record Found(int states, Set<Ending> endings) {}

    private static Found compare(String scenario, ModelProgram modelled) {
        Programs programs = new Programs(ScenarioReader.read(scenario, "random"));
        Set<Ending> endings = new HashSet<>();
        GuardedSearch.Result result = GuardedSearch.run(
                new Search(
                        Simulator.runs(programs, Hazards.NONE),
                        MAX_STATES,
                        end -> endings.add(Ending.of(end, programs))),
                more -> {});
        assertThat(result.violation()).as("violation in%n%s", scenario).isNull();
        assertThat(result.complete()).as("search of%n%s", scenario).isTrue();
        assertThat(endings)
                .as("endings of%n%s", scenario)
                .containsExactlyInAnyOrderElementsOf(ModelSearch.endings(modelled));
        return new Found(result.states(), endings);
    }

    @Test
    void randomProgramsEndAsTheyDoInTheModel() throws IOException {
        RandomPrograms random = RandomPrograms.seeded(getClass());
        int programs = Size.of("programs", 60, 1000);
        long states = 0;
        long endings = 0;
        for (int i = 0; i < programs; i++) {
            ModelProgram program = random.next();
            Found result = compare(program.text(), program);
            states += result.states();
            endings += result.endings().size();
        }
        System.out.println(programs + " programs, " + states + " states, " + endings + " endings");
    }

    @Test
    void programsThatHoldSeveralBuffersEndOrDeadlockAsTheyDoInTheModel() {
        RandomPrograms random = RandomPrograms.seeded(getClass());
        int programs = Size.of("programs", 100, 1000);
        int deadlocks = 0;
        for (int i = 0; i < programs; i++) {
            ModelProgram program = random.nextWithSeveral();
            int steps = ModelSearch.stepsToDeadlock(program);
            if (steps < 0) {
                compare(program.text(), program);
                continue;
            }
            deadlocks++;
            Programs read = new Programs(ScenarioReader.read(program.text(), "random"));
            GuardedSearch.Result result = GuardedSearch.run(
                    new Search(Simulator.runs(read, Hazards.NONE), MAX_STATES, end -> {}), more -> {});
            assertThat(result.violation())
                    .as(program.text())
                    .extracting(Violation::kind)
                    .isEqualTo(Violation.Kind.DEADLOCK);
            assertThat(result.path()).as(program.text()).hasSize(steps);
        }
        System.out.println(programs + " programs, " + deadlocks + " with a deadlock");
        assertThat(deadlocks).isBetween(1, programs - 1);
    }

    /** Neither rule breaks an invariant, so only the endings can tell them apart. */
    @Test
    void theComparisonFailsIfTheModelHasTheOtherWakeUpRule() {
        RandomPrograms random = RandomPrograms.fixed();
        assertThatThrownBy(() -> {
                    for (int i = 0; i < 2000; i++) {
                        ModelProgram program = random.next();
                        compare(program.text(), program.withOtherWakeUpRule());
                    }
                })
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("endings of");
    }

    @ParameterizedTest
    @CsvSource({
        "no-recheck, TWO_HOLDERS|WRONG_BLOCK",
        "no-search, TWO_BUFFERS",
        "wake-one, LOST_WAKEUP",
        "evict-delayed, LOST_WRITE"
    })
    void theComparisonFailsIfThePoolHasABug(String bug, String kinds) {
        RandomPrograms random = RandomPrograms.fixed();
        assertThatThrownBy(() -> {
                    for (int i = 0; i < 2000; i++) {
                        ModelProgram program = random.next();
                        if (!program.fifo()) {
                            compare("bug " + bug + "\n" + program.text(), program);
                        }
                    }
                })
                .isInstanceOf(AssertionError.class)
                .hasMessageFindingMatch("violation in.*kind=(" + kinds + ")");
    }
}
