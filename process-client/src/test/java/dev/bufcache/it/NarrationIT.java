package dev.bufcache.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bufcache.client.BufferCache;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.text.Durations;
import dev.bufcache.connection.CacheClient;
import dev.bufcache.connection.RequestChannel;
import dev.bufcache.rig.Rig;
import dev.bufcache.rig.Run;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The names of processes, and what a handler tells in its terminal. */
class NarrationIT {
    private static final String TIME = "\\d\\d:\\d\\d:\\d\\d ";

    @RegisterExtension
    final Rig rig = new Rig();

    @Test
    void eightClientsTakeAtMost80LinesOfATerminal() throws IOException {
        Run handler = rig.handler();
        for (int block = 1000; block < 1008; block++) {
            rig.call("client", block, "W", "--data", "x", "--hold", 0).exits(0);
        }
        List<String> lines = handler.terminate().out().lines().toList();
        assertThat(lines.stream().mapToInt(line -> 1 + line.length() / 80).sum())
                .isLessThanOrEqualTo(80);
        assertThat(lines)
                .anyMatch(line -> line.matches(TIME + "P8 asks for block 1007: bread, shmP .*"))
                .anyMatch(line -> line.matches(TIME + "The disk has read block 1007. P8 holds block 1007.*"))
                .anyMatch(line -> line.matches(TIME + "P8 releases block 1007: bdwrite, .*"))
                .contains(
                        "    | queues  0:[1000 1004] 1:[1001 1005] 2:[1002 1006] 3:[1003 1007]",
                        "    | free    (2 unused) 1000* 1001* 1002* 1003* 1004* 1005* 1006* 1007*");
    }

    @Test
    void statusAndTheVerboseNarrationUseTheNamesAndGiveEachSleeperALine() throws IOException {
        Run handler = rig.handler("--verbose");
        try (BufferCache holder = BufferCache.connect(rig.dir, null, " Zo\u00eb ")) {
            holder.bread(5);
            Run first = rig.run("client", 5, "R", "--name", "Bo").prints("Sleeping");
            Run second = rig.run("shell", "--name", "Bo").type("bread 5\n").prints("Sleeping");
            assertThat(first.out()).startsWith("Bo (pid " + first.pid() + ") wants");
            JsonNode status = rig.call("status", "--json").json();
            assertThat(status.at("/buffers/0/holderName").asText())
                    .isEqualTo("Zo\u00eb")
                    .isEqualTo(holder.name());
            assertThat(status.at("/buffers/1/holderName").isNull()).isTrue();
            assertThat(status.get("sleepers").findValuesAsText("name")).containsExactly("Bo", "Bo#2");
            assertThat(rig.call("status").exits(0).out())
                    .contains(
                            "Zo\u00eb (pid " + Jvm.pid() + ")",
                            "asleep     Bo (pid " + first.pid() + ") (for the buffer of 5)\n           Bo#2 (pid "
                                    + second.pid() + ")");
            assertThat(handler.prints("Bo#2 sleeps").out())
                    .contains("queue 1    [5 busy:Zo\u00eb")
                    .containsPattern("\n" + TIME + "The disk has read");
        }
    }

    @Test
    void theEndOfASyncSaysWhatIsDone() throws IOException {
        Run handler = rig.handler();
        rig.shell("sync").exits(0);
        assertThat(handler.terminate().out())
                .containsPattern(TIME + "The disk has been forced, so the sync of P1 is done");
    }

    @Test
    void aNameThatCouldActOnATerminalIsRefusedByTheClientAndByTheHandler() throws IOException {
        rig.handler();
        for (String name : List.of("", "a\nb", "\033[2J", "x".repeat(21))) {
            rig.call("client", 1, "R", "--name", name).fails(2, "1 to 20 characters");
        }
        assertThatThrownBy(() -> BufferCache.connect(rig.dir, null, "\t")).isInstanceOf(IllegalArgumentException.class);
        try (CacheClient unchecked =
                CacheClient.attach(rig.folder(), "\033[2J", Durations.OFF, RequestChannel.Listener.NONE)) {
            assertThat(unchecked.name()).isEqualTo("P1");
        }
    }

    @Test
    void onATerminalEachProcessHasAColourUnlessThatIsTurnedOff() throws IOException {
        for (String noColour : List.of("", "1")) {
            rig.environment.putAll(Map.of("NO_COLOR", noColour, "TERM", "xterm"));
            Run handler = rig.exec(
                            Jvm.executable(),
                            "-XX:TieredStopAtLevel=1",
                            "-Dbufcache.terminals=1",
                            "-jar",
                            Rig.LAUNCHER,
                            "handler",
                            "--hold",
                            "off")
                    .prints("is ready");
            rig.shell("bread 1").exits(0);
            rig.shell("bread 1").exits(0);
            assertThat(handler.terminate()
                            .out()
                            .lines()
                            .filter(line -> line.contains("asks for"))
                            .map(line -> line.replaceFirst(TIME + ".*", "")))
                    .isEqualTo(noColour.isEmpty() ? List.of("\033[32m", "\033[33m") : List.of("", ""));
        }
    }
}
