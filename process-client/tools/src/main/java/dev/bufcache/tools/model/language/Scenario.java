package dev.bufcache.tools.model.language;

import dev.bufcache.common.launch.Settings;
import java.util.List;

/**
 * A checked scenario file.
 *
 * @param opening the comments that stand before the set-up ends
 * @param blocks all that it names, sorted
 * @param note a warning about the set-up, or empty
 */
public record Scenario(
        String name, List<String> opening, Settings settings, List<Step> steps, List<Long> blocks, String note) {
    public List<Step.Rule> rules() {
        return steps.stream()
                .filter(Step.Rule.class::isInstance)
                .map(Step.Rule.class::cast)
                .toList();
    }

    public <T> Scenario with(Settings.Key<T> key, T value) {
        return new Scenario(name, opening, settings.with(key, value), steps, blocks, note);
    }

    public long[] blockArray() {
        return blocks.stream().mapToLong(Long::longValue).toArray();
    }
}
