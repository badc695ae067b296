package dev.bufcache.tools.model.rules;

/** A rule that a run has broken. */
public record Violation(Kind kind, String sentence) {
    public enum Kind {
        TWO_HOLDERS("twoHolders"),
        WRONG_BLOCK("wrongBlock"),
        TWO_BUFFERS("twoBuffers"),
        LOST_WRITE("lostWrite"),
        BROKEN_LIST("brokenList"),
        LOST_WAKEUP("lostWakeup"),
        DEADLOCK("deadlock"),
        NEVER("never"),
        FINALLY("finally"),
        ENDLESS("endless"),
        EXCEPTION("exception"),
        /** Only in the lab: the student's pool and the product's differ. */
        DIFFERENCE("difference");

        /** The rule's name, as the manual and {@code explore --json} give it. */
        public final String key;

        Kind(String key) {
            this.key = key;
        }
    }

    public String message() {
        return "A rule is broken (" + kind.key + "): " + sentence;
    }
}
