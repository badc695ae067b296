package dev.bufcache.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bufcache.rig.Rig;
import dev.bufcache.rig.Run;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Shells that hold more than one buffer, and deadlock. */
class SeveralBuffersIT {
    @RegisterExtension
    final Rig rig = new Rig();

    @Test
    void statusNamesADeadlockOfTwoShellsAndShowsEachAsOneProcess() throws IOException {
        Run handler = rig.handler("--verbose");
        Run first = rig.run("shell", "--holds", 3).type("bread 1\n").prints("Allocated");
        Run second = rig.run("shell", "--holds", 2).type("bread 2\nbread 1\n").prints("until it is free");
        assertThat(rig.call("status", "--json").json().get("deadlock").isNull()).isTrue();
        first.input("bread 2\nput mine\nbwrite 2\n").prints("until it is free");
        assertThat(rig.call("status").exits(0).out().replaceAll("\\s+", " "))
                .contains(
                        "deadlock",
                        "P1 (pid " + first.pid() + ") holds block 1, and waits for block 2, which P2 (pid "
                                + second.pid() + ") holds.");
        JsonNode status = rig.call("status", "--json").json();
        assertThat(status.get("deadlock")).hasSize(2);
        assertThat(status.get("sleepers")).hasSize(2);
        assertThat(rig.call("shm").exits(0).out()).containsOnlyOnce("  (" + first.pid() + ", ");
        second.kill();
        first.exits(0);
        assertThat(handler.terminate().out())
                .contains("deadlock")
                .containsOnlyOnce(first.pid() + ") attaches")
                .containsOnlyOnce("P2 has ended");
    }

    @Test
    void textThatIsLostWithItsBufferIsNeverDroppedInSilence() throws IOException {
        rig.handler("--hold", 0);
        Run shell = Rig.inTime("\nlate\n", () -> rig.run("shell", "--holds", 2).type("bread 1\nput late\nprint\n"));
        rig.untilPool("it is taken back", pool -> pool.busyBuffers() == 0);
        shell.input("bread 2\nbread 3\n").fails(1, "line 4", "block 1", "What was put in it is lost");
    }

    @Test
    void theHoldTimeAppliesToEachBufferAndALateWriteGoesToNoOther() throws IOException {
        rig.handler("--hold", 0);
        Run shell = Rig.inTime(
                "\nlate\n", () -> rig.run("shell", "--holds", 2).type("bread 1\nbread 2\nput late\nprint\n"));
        rig.untilPool("both are taken back", pool -> pool.busyBuffers() == 0);
        shell.input("bdwrite\n").fails(1, "block 2", "The write is refused");
        assertThat(rig.pool().delayedWrites()).isZero();
    }
}
