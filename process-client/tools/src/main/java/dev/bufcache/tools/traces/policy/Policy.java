package dev.bufcache.tools.traces.policy;

/** Chooses which buffer a missed block goes into, once all the buffers are in use. They fill in order, from 0. */
interface Policy {
    int NO_HAND = -1;

    /** A missed block has been put in the buffer. */
    void loaded(int buffer);

    void hit(int buffer);

    /** The buffer whose block is evicted. The missed block is loaded there next. */
    int victim();

    /** Whether the next victim has an equal, so that a tie rule must choose. */
    default boolean hasTie() {
        return false;
    }

    /** What a table shows beside the buffer's block, or nothing. */
    default String mark(int buffer) {
        return "";
    }

    default int hand() {
        return NO_HAND;
    }
}
