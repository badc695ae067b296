package dev.bufcache.common.shm;

/** Names the words of the shared file, for the protocol check's schedules. */
public final class WordNames {
    private WordNames() {}

    public static String describe(long address, long value) {
        String name = name(address);
        if (name.endsWith("answer") && value != 0) {
            return name + " = " + Reply.of((byte) value) + " to " + (value >>> Byte.SIZE);
        }
        return name + " = " + (value > 0 && Triplet.type(value) != 0 ? Triplet.format(value) : Long.toString(value));
    }

    private static String name(long address) {
        if (address >= Layout.SHMM_PAIRS) {
            int offset = (int) address - Layout.SHMM_PAIRS;
            return "client " + offset / Layout.PAIR_SIZE + "'s " + inPair(offset % Layout.PAIR_SIZE);
        } else if (address == Layout.SHMM_COUNT) {
            return "shmM's count";
        } else if (address >= Layout.DETAILS) {
            int offset = (int) address - Layout.DETAILS;
            return "client " + offset / Layout.DETAILS_SIZE + "'s " + inDetails(offset % Layout.DETAILS_SIZE);
        } else if (address >= Layout.SHMP_CELLS) {
            return "cell " + (address - Layout.SHMP_CELLS) / Long.BYTES;
        }
        return switch ((int) address) {
            case Layout.SHMP_COUNT -> "shmP's count";
            case Layout.SHMP_LIMIT -> "the ring's limit";
            case Layout.HANDLER_ASLEEP -> "the handler's flag";
            default -> "word " + address;
        };
    }

    private static String inPair(int field) {
        return switch (field) {
            case Layout.ANSWER -> "answer";
            case Layout.TAKEN_BACK -> "taken-back word";
            case Layout.PID, Layout.OUTCOME, Layout.PAIR_NUMBER -> "pair+" + field;
            default -> "grant+" + (field - Layout.BUFFER);
        };
    }

    private static String inDetails(int field) {
        int word = (field - Layout.COPIES) / Long.BYTES;
        return switch (field) {
            case Layout.CLIENT_ASLEEP -> "flag";
            case Layout.DEVICE -> "device";
            case Layout.AHEAD -> "read-ahead block";
            default -> (word < 2 ? "even" : "odd") + (word % 2 == 0 ? " copy's number" : " copy");
        };
    }
}
