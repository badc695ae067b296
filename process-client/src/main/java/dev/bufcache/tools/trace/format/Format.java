package dev.bufcache.tools.trace.format;

import dev.bufcache.common.Failure;
import java.util.List;

/** The trace formats, and how each is recognised. */
public enum Format {
    LIST,
    CSV,
    MSR,
    SPC,
    FIO;

    /** Decides from the first lines that are neither blank nor comments. */
    static Format recognise(List<String> sample) {
        String first = sample.get(0);
        if (FioParser.recognises(first)) {
            return FIO;
        } else if (CsvParser.headerIn(sample) >= 0) {
            return CSV;
        } else if (MsrParser.recognises(first)) {
            return MSR;
        } else if (!SpcParser.recognises(first)) {
            return LIST;
        } else if (sample.stream().allMatch(ListParser::recognises)) {
            throw Failure.usage(
                    "This could be an SPC request, or a list of block numbers. Say which, with --format spc or --format list.");
        }
        return SPC;
    }

    Parser parser(List<String> sample, Requests requests, Hints hints) {
        return switch (this) {
            case LIST -> new ListParser(sample, requests, hints);
            case CSV -> new CsvParser(sample, requests, hints);
            case MSR -> new MsrParser(sample.get(0), requests);
            case SPC -> new SpcParser(sample.get(0), requests);
            case FIO -> new FioParser(requests);
        };
    }
}
