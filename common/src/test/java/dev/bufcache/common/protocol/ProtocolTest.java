package dev.bufcache.common.protocol;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The real shmP, shmM and sleep flags, through every interleaving, and with a client frozen at every access. */
class ProtocolTest {
    @ParameterizedTest
    @EnumSource
    void nothingIsLostAndNobodyIsHeldUp(Plan plan) {
        System.out.printf("%s: %,d states%n", plan, Search.check(plan));
    }
}
