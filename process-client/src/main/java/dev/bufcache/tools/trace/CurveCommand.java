package dev.bufcache.tools.trace;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.bufcache.common.block.Limits;
import dev.bufcache.common.cli.OutputFile;
import dev.bufcache.tools.output.Html;
import dev.bufcache.tools.output.JsonOutput;
import dev.bufcache.tools.output.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code curve}. */
@Command(
        name = "curve",
        description = "Gives a trace's misses against pool size, for LRU and for Belady's optimum.",
        footer = {"%nExample:", "  ./run.sh curve 7 0 1 2 0 3 0 4 2 3 0 3 2 --buffers 1,2,3,4"})
public final class CurveCommand implements Callable<Integer> {
    private static final int EVERY_SIZE_UP_TO = 16;

    @Option(
            names = "--buffers",
            paramLabel = "N",
            split = ",",
            description = "The pool sizes to list (default: a spread up to one buffer for each block).")
    private List<Integer> buffers = new ArrayList<>();

    @Mixin
    private TraceOptions trace;

    @Option(
            names = "--lru-only",
            description = "Leave out the optimum, which needs four bytes of memory for each request.")
    private boolean lruOnly;

    @Option(names = "--html", paramLabel = "OUT", description = "Write a self-contained plot.")
    private @Nullable Path html;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        trace.check();
        buffers.forEach(size -> Limits.check("--buffers", size, 1, Integer.MAX_VALUE));
        if (html != null) {
            OutputFile.check("--html", html);
            Path file = trace.file();
            if (file != null) {
                Html.checkDiffer(html, file);
            }
        }
        Curve curve = compute();
        if (json) {
            JsonOutput.print(out -> write(curve, out));
        } else {
            System.out.println(curve.summary() + "\n");
            curve.table()
                    .forEach(row -> System.out.println(row.stream()
                            .map(cell -> String.format("%15s", cell))
                            .collect(Collectors.joining())
                            .substring(5)));
        }
        if (html != null) {
            Html.write(html, Plot.page(String.valueOf(Path.of(trace.name()).getFileName()), curve));
        }
        return 0;
    }

    private Curve compute() throws IOException {
        StackDistances distances = new StackDistances();
        Belady belady = new Belady();
        Batches batches =
                new Batches(lruOnly ? List.of(distances::request) : List.of(distances::request, belady::request));
        List<String> names = trace.read(batches, false);
        batches.flush();
        long[] lru = distances.misses();
        List<Integer> sizes = buffers.isEmpty() ? spread(distances.blocks()) : buffers;
        try (Progress progress = new Progress("Optimum", sizes.size(), " sizes", 1)) {
            return new Curve(
                    distances.requests(),
                    lru,
                    names,
                    sizes.parallelStream()
                            .map(size -> {
                                Long optimal = lruOnly ? null : Long.valueOf(belady.misses(size));
                                progress.advance(1);
                                return new Curve.Point(size, lru[Math.min(size, distances.blocks())], optimal);
                            })
                            .toList());
        }
    }

    /** 1, 2, 5, 10 and so on, or for a textbook's short string every size. */
    private static List<Integer> spread(int blocks) {
        IntStream smaller = blocks <= EVERY_SIZE_UP_TO
                ? IntStream.range(1, blocks)
                : IntStream.iterate(1, decade -> decade < blocks, decade -> decade * 10)
                        .flatMap(decade -> IntStream.of(decade, 2 * decade, 5 * decade))
                        .filter(size -> size < blocks);
        return IntStream.concat(smaller, IntStream.of(blocks)).boxed().toList();
    }

    private static void write(Curve curve, JsonGenerator json) throws IOException {
        json.writeNumberField("requests", curve.requests());
        json.writeNumberField("distinctBlocks", curve.distinctBlocks());
        json.writeArrayFieldStart("points");
        for (Curve.Point point : curve.points()) {
            json.writeStartObject();
            json.writeNumberField("buffers", point.buffers());
            json.writeNumberField("lruMisses", point.lruMisses());
            json.writeObjectField("optimalMisses", point.optimalMisses());
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
