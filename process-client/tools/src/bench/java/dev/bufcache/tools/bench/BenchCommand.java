package dev.bufcache.tools.bench;

import dev.bufcache.commands.output.JsonOption;
import dev.bufcache.commands.process.ChildProcesses;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.text.LocaleText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bench}. */
@Command(
        name = "bench",
        description =
                "In a checkout: measures the cache between real JVMs, beside bare shared memory, Agrona and a socket.",
        footer = {
            "%nIt takes about two minutes, and about 1.2 GB of memory and of temporary disk space.",
            "%nExample:",
            "  ./run.sh bench --json"
        })
public final class BenchCommand implements Callable<Integer> {
    @Mixin
    private JsonOption json;

    @Option(
            names = "--soak",
            description = "Instead, make 100 million requests and print the memory in use along the way.")
    private boolean soak;

    @Override
    public Integer call() throws IOException {
        if (soak && json.isGiven()) {
            throw Failure.usage("--soak prints only a table. Leave --json out.");
        } else if (Runtime.getRuntime().availableProcessors() < 2) {
            throw Failure.failed(
                    "The benchmark's contenders spin, so it needs two processors. Run it where there are.");
        }
        try (ChildProcesses children = new ChildProcesses()) {
            if (soak) {
                Soak.run(children);
                return 0;
            }
            Results results = new Benchmark(
                            children,
                            Path.of(LocaleText.variable("BUFCACHE_ROOT")).toAbsolutePath())
                    .run();
            if (json.isGiven()) {
                json.print(results::write);
            } else {
                results.print();
            }
        }
        return 0;
    }
}
