package dev.bufcache.tools.model.rules;

/**
 * A rule that a run has broken.
 *
 * @param kind the rule's name, as {@code explore --json} gives it
 */
public record Violation(String kind, String sentence) {
    public String message() {
        return "A rule is broken (" + kind + "): " + sentence;
    }
}
