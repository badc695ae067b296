package dev.bufcache.common.protocol;

import dev.bufcache.rig.Size;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The real shmP, shmM and sleep flags, through every interleaving, and with a client frozen at every access. */
class ProtocolTest {
    /** The usual run takes the smallest plan for each kind of memory, and {@code -Dfull} takes all. */
    static List<Plan> plans() {
        return Size.FULL ? List.of(Plan.values()) : List.of(Plan.ONE_EACH, Plan.BUFFERED_ANSWER);
    }

    @ParameterizedTest
    @MethodSource("plans")
    void nothingIsLostAndNobodyIsHeldUp(Plan plan) {
        System.out.printf("%s: %,d states%n", plan, Search.check(plan));
    }
}
