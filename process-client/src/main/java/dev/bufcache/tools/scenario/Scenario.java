package dev.bufcache.tools.scenario;

import dev.bufcache.common.launch.Settings;
import java.util.List;

/** A checked scenario file. {@code opening} is the comments that stand before the set-up ends. */
record Scenario(String name, List<String> opening, Settings settings, List<Step> steps) {}
