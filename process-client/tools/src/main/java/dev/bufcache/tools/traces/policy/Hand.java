package dev.bufcache.tools.traces.policy;

/** What CLOCK's hand does when a block has been loaded. Courses differ. */
enum Hand {
    MOVES("After a block is loaded, the hand moves to the next buffer."),
    STAYS("After a block is loaded, the hand stays on that block.");

    final String rule;

    Hand(String rule) {
        this.rule = rule;
    }
}
