package dev.bufcache.common.protocol;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bufcache.common.protocol.TinyBuild.Edit;
import org.junit.jupiter.api.Test;

/** Breaks the product's source on purpose, to show that the check finds each fault. */
class BrokenProtocolTest {
    private static final String STUCK = "no way to finish with nobody frozen";
    private static final String HELD_UP = "no way to finish with client 0 frozen";
    private static final String PUBLISH = "bytes.compareAndSwapLong(cell(n), n, triplet)";
    private static final String HELP = "if (bytes.readVolatileLong(cell(n)) != n)";

    private static void finds(Plan plan, String fault, String symptom, Edit... edits) {
        assertThatThrownBy(() -> Search.check(plan, edits))
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith(fault)
                .hasMessageContaining(symptom);
    }

    @Test
    void aStoreInPlaceOfTheCompareAndSwapLosesATriplet() {
        String store = "bytes.readVolatileLong(cell(n)) == n && bytes.writeVolatileLong(cell(n), triplet) != null";
        finds(Plan.ONE_EACH, STUCK, "writes cell 0 = (2, 101, 0)", new Edit("ShmP", PUBLISH, store));
    }

    @Test
    void withoutHelpWithTheCountAFrozenClientHoldsUpTheOther() {
        finds(Plan.ONE_EACH, HELD_UP, "swaps in cell 0 = (1, 100, 0)", new Edit("ShmP", HELP, "if (false)"));
    }

    @Test
    void helpWithoutASecondLookSkipsACell() {
        finds(Plan.STALE_ATTEMPT, STUCK, "swaps in shmP's count = 3", new Edit("ShmP", HELP, "if (true)"));
    }

    @Test
    void emptyCellsWithoutNumbersLetAStaleAttemptIn() {
        finds(
                Plan.STALE_ATTEMPT,
                STUCK,
                "client 1 has sent 1 and is blocked",
                new Edit("ShmP", "(cell(n), n", "(cell(n), 0"),
                new Edit("ShmP", "(cell(n)) != n", "(cell(n)) != 0"),
                new Edit("ShmP", "(cell(taken)) != taken", "(cell(taken)) != 0"));
    }

    @Test
    void aTripletThatAFullRingDropsIsMissed() {
        finds(
                Plan.FULL_RING,
                "the handler took client",
                "reads the ring's limit = 2",
                new Edit("ShmP", "return FULL;", "return n;"));
    }

    @Test
    void aCopyThatIsNotCheckedAgainComesOutOfOrder() {
        finds(
                Plan.EMPTIED_IN_PAIRS,
                "the handler took client 0's triplet 1 instead of 0",
                "TripletCopies.await",
                new Edit("TripletCopies", "bytes.readVolatileLong(at) == n ? triplet : NONE", "triplet"));
    }

    @Test
    void anAnswerWithoutItsNumberPassesForTheNext() {
        finds(
                Plan.REFUSAL,
                "client 0 found the reply WOKEN_FROM_CASE_2 instead of CASE_1",
                "ShmM.reply",
                new Edit("ShmM", "word >>> REPLY_BITS == request && ", ""));
    }

    @Test
    void aHandlerThatDoesNotLookAgainMissesATriplet() {
        finds(
                Plan.ONE_EACH,
                STUCK,
                "is blocked in Wakeups.sleepUnlessTriplet",
                new Edit("Wakeups", "if (!shmP.hasNext())", "if (true)"));
    }

    @Test
    void aClientThatDoesNotLookAgainMissesItsAnswer() {
        String look = "while (shmM.reply(slot, request) == known)";
        finds(
                Plan.ONE_EACH,
                STUCK,
                "is blocked in Wakeups.sleepUntilReply",
                new Edit("Wakeups", look, "blocker.block(); " + look));
    }

    @Test
    void aHolderThatDoesNotLookAgainMissesTheTakingBack() {
        String look = "while (!news.getAsBoolean())";
        finds(
                Plan.BUFFERED_TAKE_BACK,
                STUCK,
                "is blocked in Wakeups.sleepUntil.",
                new Edit("Wakeups", look, "blocker.block(); " + look));
    }

    @Test
    void aClientThatReadsTheFlagBeforePublishingLeavesTheHandlerAsleep() {
        finds(
                Plan.ONE_EACH,
                STUCK,
                "is blocked in Wakeups.sleepUnlessTriplet",
                new Edit("Wakeups", "if (shmP.isHandlerAsleep())", "if (asleep)"),
                new Edit("Wakeups", "long number =", "boolean asleep = shmP.isHandlerAsleep(); long number ="));
    }

    @Test
    void aHandlerThatReadsTheFlagBeforePublishingLeavesTheClientAsleep() {
        String publish = "shmM.answer(slot, request, reply);";
        finds(
                Plan.ONE_EACH,
                STUCK,
                "is blocked in Wakeups.sleepUntilReply",
                new Edit("Wakeups", publish, "if (!shmP.isClientAsleep(slot)) client = () -> {}; " + publish));
    }

    @Test
    void aClientThatClearsTheHandlersFlagAndFreezesSilencesTheOther() {
        finds(
                Plan.ONE_EACH,
                HELD_UP,
                "writes the handler's flag = 0",
                new Edit("Wakeups", "handler.ring();", "shmP.setHandlerAsleep(false); handler.ring();"));
    }

    @Test
    void anAnswerThatIsNotVolatileIsOvertakenByTheLookAtTheFlag() {
        finds(
                Plan.BUFFERED_ANSWER,
                STUCK,
                "buffers client 1's answer",
                new Edit(
                        "ShmM",
                        "writeVolatileLong(at(slot, SharedLayout.ANSWER)",
                        "writeOrderedLong(at(slot, SharedLayout.ANSWER)"));
    }

    @Test
    void aFlagThatIsNotVolatileIsOvertakenByTheSecondLook() {
        finds(
                Plan.BUFFERED_ANSWER,
                STUCK,
                "buffers the handler's flag = 1",
                new Edit("ShmP", "writeVolatileInt(SharedLayout.HANDLER", "writeOrderedInt(SharedLayout.HANDLER"));
    }
}
