package dev.bufcache.tools.model.explore;

import static java.util.Comparator.comparingLong;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bufcache.rig.Rig;
import dev.bufcache.rig.Run;
import dev.bufcache.rig.Size;
import dev.bufcache.tools.Main;
import dev.bufcache.tools.model.simulator.Ending;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Replays runs that explore has saved on real processes. {@code -Dreplays=N} sets how many. */
class ExploreReplayIT {
    @RegisterExtension
    final Rig rig = new Rig(Main.PROGRAM);

    @Test
    void aSavedRunFailsInTheSameWayOnRealProcesses() throws IOException {
        RandomPrograms random = RandomPrograms.seeded(getClass());
        int replays = Size.of("replays", 2, 6);
        for (int done = 0; done < replays; ) {
            ModelProgram program = random.next();
            // A shortest run sleeps only if it must, so aim at an ending that cannot be reached without a wake-up.
            Set<Ending> endings = ModelSearch.endings(program);
            List<Ending> targets = new ArrayList<>(endings);
            targets.removeAll(ModelSearch.endingsWithoutWaking(program));
            targets.sort(Comparator.comparing(Ending::describe));
            if (targets.isEmpty() || endings.size() < 3) {
                continue;
            }
            assertThat(outcomes(program)).as(program.text()).containsExactlyInAnyOrderElementsOf(endings);
            Ending target = random.pick(targets);
            boolean replayed = done % 2 == 0
                    ? replayIfItWakes(program, "never", String.join(" and ", conditions(target)))
                    : replayIfItWakes(program, "finally", brokenBy(target, endings));
            done += replayed ? 1 : 0;
        }
    }

    private List<Ending> outcomes(ModelProgram program) throws IOException {
        JsonNode json = rig.call("explore", rig.write("plain.scenario", program.text()), "--json")
                .json();
        return new ObjectMapper()
                .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .convertValue(json.get("outcomes"), new TypeReference<List<Ending>>() {});
    }

    /** A shorter run than the one aimed at may break the rule too, with no wake-up. That one is not replayed. */
    private boolean replayIfItWakes(ModelProgram program, String kind, String condition) throws IOException {
        String text = program.text() + kind + " " + condition + "\n";
        Path saved = rig.scratch.resolve("saved.scenario");
        Files.deleteIfExists(saved);
        Run explore = rig.call("explore", rig.write("broken.scenario", text), "--save", saved);
        assertThat(explore.exits(1).out()).as(text).contains("(" + kind + ")");

        long wakeUps = wakeUps(explore);
        if (wakeUps == 0) {
            return false;
        }
        Run real = rig.call("scenario", saved);

        assertThat(real.err())
                .as("%s%nwas saved as%n%s", text, Files.readString(saved))
                .contains("(" + kind + ")");
        assertThat(wakeUps(real.exits(1))).as(text).isEqualTo(wakeUps);
        return true;
    }

    private static long wakeUps(Run run) throws IOException {
        return run.out().lines().filter(line -> line.contains(" is woken")).count();
    }

    /** All that is true of the ending, as a scenario would say it. */
    private static List<String> conditions(Ending ending) {
        List<String> all = new ArrayList<>();
        all.add(ModelProgram.line("free", ending.free()));
        all.add(ModelProgram.line("dirty", ending.dirty()));
        new TreeMap<>(ending.holders()).forEach((name, held) -> all.add(name + " holds " + held.get(0)));
        ending.asleep().forEach(name -> all.add(name + " sleeps"));
        for (long block = 0; block < RandomPrograms.MOST_BLOCKS; block++) {
            all.add("block " + block + " is " + ending.blocks().getOrDefault(block, "empty"));
            all.add("disk " + block + " is " + ending.disk().getOrDefault(block, "empty"));
        }
        return all;
    }

    /** Of the conditions that the target breaks, the one that most endings meet, so that few other runs will do. */
    private static String brokenBy(Ending target, Set<Ending> endings) {
        List<String> met = conditions(target);
        List<String> broken = endings.stream()
                .flatMap(ending -> conditions(ending).stream())
                .filter(condition -> !met.contains(condition))
                .sorted()
                .toList();
        return broken.stream()
                .max(comparingLong(
                        condition -> broken.stream().filter(condition::equals).count()))
                .orElseThrow();
    }
}
