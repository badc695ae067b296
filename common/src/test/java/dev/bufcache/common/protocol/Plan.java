package dev.bufcache.common.protocol;

import static dev.bufcache.common.protocol.Plan.Call.BREAD;
import static dev.bufcache.common.protocol.Plan.Call.HOLD;
import static dev.bufcache.common.protocol.Plan.Call.REFUSED;
import static dev.bufcache.common.protocol.Plan.Call.RELEASE;
import static dev.bufcache.common.protocol.Plan.Call.SYNC;
import static java.util.Collections.nCopies;

import java.util.List;

/** What one search covers: the size of the ring, the kind of memory, and the calls of each of the two clients. */
public enum Plan {
    ONE_EACH(2, 1, false, List.of(RELEASE), List.of(SYNC)),
    GRANTS(2, 1, false, List.of(BREAD, RELEASE), List.of(BREAD, RELEASE)),
    REFUSAL(2, 1, false, List.of(REFUSED, BREAD), List.of(SYNC)),
    FULL_RING(2, 1, false, nCopies(3, RELEASE), nCopies(2, RELEASE)),
    STALE_ATTEMPT(2, 1, false, nCopies(3, RELEASE), List.of(SYNC)),
    EMPTIED_IN_PAIRS(4, 2, false, nCopies(5, RELEASE), List.of(SYNC)),
    BUFFERED_ANSWER(2, 1, true, List.of(RELEASE), List.of(SYNC)),
    BUFFERED_TAKE_BACK(2, 1, true, List.of(RELEASE), List.of(HOLD));

    public enum Call {
        /** Gets no answer. */
        RELEASE,
        /** Gets the answer word alone. */
        SYNC,
        /** Sends details beside its triplet, and gets a pair and a grant beside its answer. */
        BREAD,
        /** Is refused, and then woken. */
        REFUSED,
        /** Is answered, and then sleeps until the grant is taken back. */
        HOLD;

        /** Its triplet's type, which is never 0. */
        @SuppressWarnings("EnumOrdinal") // The number never leaves the test.
        public int type() {
            return ordinal() + 1;
        }

        public static Call of(int type) {
            return values()[type - 1];
        }
    }

    final int cells;

    /** Stands in for {@code ShmP.KEPT}. */
    final int kept;

    /** Whether stores that are not volatile linger, as on x86. Otherwise everybody sees each store at once. */
    final boolean storeBuffers;

    @SuppressWarnings("ImmutableEnumChecker") // These lists cannot be changed.
    final List<List<Call>> calls;

    Plan(int cells, int kept, boolean storeBuffers, List<Call> first, List<Call> second) {
        this.cells = cells;
        this.kept = kept;
        this.storeBuffers = storeBuffers;
        calls = List.of(first, second);
    }
}
