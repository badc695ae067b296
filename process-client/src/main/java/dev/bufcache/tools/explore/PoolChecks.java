package dev.bufcache.tools.explore;

import dev.bufcache.common.launch.Settings;
import dev.bufcache.tools.scenario.Scenario;
import dev.bufcache.tools.scenario.ScenarioReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** The small programs by which {@code explore}, given no file, checks the pool's code. */
final class PoolChecks {
    private static final List<String> NAMES = List.of(
            "one-buffer",
            "two-buffers",
            "idle-holder",
            "read-ahead",
            "write-order",
            "sync-order",
            "sync-release",
            "lru",
            "used-again",
            "hash-queues");

    private PoolChecks() {}

    /** Each under both wake-up rules. */
    static List<Scenario> all() throws IOException {
        List<Scenario> all = new ArrayList<>();
        for (boolean fifo : new boolean[] {false, true}) {
            for (String name : NAMES) {
                try (InputStream in = PoolChecks.class.getResourceAsStream(name + ".scenario")) {
                    all.add(ScenarioReader.read(in, name + (fifo ? ", wakeup fifo" : ""))
                            .with(Settings.FIFO, fifo));
                }
            }
        }
        return all;
    }
}
