package dev.bufcache.tools.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** The scenarios that come with bufcache. */
final class BuiltIn {
    static final List<String> NAMES = List.of(
            "case-1",
            "case-2",
            "case-3",
            "case-4",
            "case-5",
            "race",
            "reassigned",
            "starvation",
            "starvation-fifo",
            "read-ahead",
            "delayed-writes",
            "killed-holder",
            "counter",
            "power-cut",
            "inode-first",
            "name-first",
            "no-recheck",
            "no-search",
            "wake-one",
            "evict-delayed",
            "demo");

    private BuiltIn() {}

    static Scenario read(String name) throws IOException {
        try (InputStream in = BuiltIn.class.getResourceAsStream(name + ".scenario")) {
            return ScenarioReader.read(in, name);
        }
    }
}
