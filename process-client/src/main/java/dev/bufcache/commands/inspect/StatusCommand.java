package dev.bufcache.commands.inspect;

import dev.bufcache.commands.output.JsonOption;
import dev.bufcache.common.cli.DirOption;
import dev.bufcache.common.event.Json;
import dev.bufcache.common.event.PoolCopy;
import dev.bufcache.common.event.Report;
import dev.bufcache.connection.ReportStream;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code status}. */
@Command(
        name = "status",
        description = "Shows a running handler's hash queues, free list, buffers, sleepers and counters.",
        footer = {"%nWith --json, it lists every buffer.", "%nExample:", "  ./run.sh status --json"})
public final class StatusCommand implements Callable<Integer> {
    @Mixin
    private JsonOption json;

    @Mixin
    private DirOption dir;

    @Override
    public Integer call() throws IOException {
        Report.Snapshot snapshot = ReportStream.snapshot(dir.folder());
        if (json.isGiven()) {
            json.print(out -> Json.snapshot(snapshot, out));
        } else {
            StatusText.of(new PoolCopy(snapshot)).forEach(System.out::println);
        }
        return 0;
    }
}
