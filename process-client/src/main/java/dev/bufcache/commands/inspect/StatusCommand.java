package dev.bufcache.commands.inspect;

import dev.bufcache.commands.output.JsonOutput;
import dev.bufcache.common.cli.DirOption;
import dev.bufcache.common.event.Json;
import dev.bufcache.common.event.PoolCopy;
import dev.bufcache.common.event.Report;
import dev.bufcache.connection.ReportStream;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code status}. */
@Command(
        name = "status",
        description = "Shows a running handler's hash queues, free list, buffers, sleepers and counters.",
        footer = {"%nExample:", "  ./run.sh status --json"})
public final class StatusCommand implements Callable<Integer> {
    @Option(names = "--json", description = "Print one JSON document, with every buffer.")
    private boolean json;

    @Mixin
    private DirOption dir;

    @Override
    public Integer call() throws IOException {
        Report.Snapshot snapshot = ReportStream.snapshot(dir.folder());
        if (json) {
            JsonOutput.print(out -> Json.snapshot(snapshot, out));
        } else {
            StatusText.of(new PoolCopy(snapshot)).forEach(System.out::println);
        }
        return 0;
    }
}
