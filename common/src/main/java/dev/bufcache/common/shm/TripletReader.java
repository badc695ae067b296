package dev.bufcache.common.shm;

/** Takes the triplets in order: from shmP, or from the {@link TripletCopies} of a client that has the handler to itself. */
public final class TripletReader {
    /** After this many triplets in a row from one client, the next is probably its too. */
    private static final int STREAK = 4;

    /** About a round trip between two processors, which is the most that this can delay another client. */
    private static final int LOOKS = 40;

    private final ShmP shmP;
    private final TripletCopies copies;
    private long triplet;
    private int slot;
    private int streak;

    public TripletReader(ShmP shmP, TripletCopies copies) {
        this.shmP = shmP;
        this.copies = copies;
    }

    /** Returns whether there was one. {@code expected} says that the last was served only just now. */
    public boolean take(boolean expected) {
        triplet = expected && streak == STREAK ? copies.await(slot, shmP.taken(), LOOKS) : TripletCopies.NONE;
        if (triplet == TripletCopies.NONE) {
            if (!shmP.hasNext()) {
                return false;
            }
            triplet = shmP.next();
            streak = Triplet.slot(triplet) == slot ? Math.min(streak + 1, STREAK) : 0;
            slot = Triplet.slot(triplet);
        }
        shmP.advance();
        return true;
    }

    public long triplet() {
        return triplet;
    }

    public long number() {
        return shmP.taken() - 1;
    }
}
