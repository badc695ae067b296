package dev.bufcache.common.shm;

import net.openhft.chronicle.bytes.BytesStore;

/**
 * Each client's last two triplets again, on a cache line of its own.
 *
 * <p>shmP alone decides what was asked, and in which order. But a compare-and-swap on a line that the handler is
 * watching stalls until the line has crossed between the two processors. So while one client has the handler to itself,
 * the handler watches these plain copies instead. A copy that is missing or late costs only a look at shmP.
 */
public final class TripletCopies {
    /** From {@link #await}. No request has type 0. */
    public static final long NONE = 0;

    private static final long CHANGING = -1;

    private final BytesStore<?, ?> bytes;

    TripletCopies(BytesStore<?, ?> bytes) {
        this.bytes = bytes;
    }

    /** Client: the triplet is in shmP already, as request n. */
    public void leave(int slot, long n, long triplet) {
        long at = at(slot, n);
        bytes.writeOrderedLong(at, CHANGING);
        bytes.writeOrderedLong(at + Long.BYTES, triplet);
        bytes.writeOrderedLong(at, n);
    }

    /** Handler: request n's triplet, if this client leaves a whole copy of it within so many looks. */
    public long await(int slot, long n, int looks) {
        long at = at(slot, n);
        for (int look = 0; look < looks; look++) {
            if (bytes.readVolatileLong(at) == n) {
                long triplet = bytes.readVolatileLong(at + Long.BYTES);
                return bytes.readVolatileLong(at) == n ? triplet : NONE;
            }
            Thread.onSpinWait();
        }
        return NONE;
    }

    private static long at(int slot, long n) {
        return SharedLayout.DETAILS
                + (long) slot * SharedLayout.DETAILS_SIZE
                + SharedLayout.COPIES
                + (n & 1) * 2 * Long.BYTES;
    }
}
