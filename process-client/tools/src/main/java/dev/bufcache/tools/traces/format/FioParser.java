package dev.bufcache.tools.traces.format;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.text.Text;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** fio's iolog: file, action, and for I/O an offset and a length in bytes. Version 3 puts a timestamp first. */
final class FioParser implements Parser {
    private static final Pattern HEADER = Pattern.compile("(?i)fio\\s+version\\s+([0-9]{1,9})\\s+iolog");
    private static final Pattern TIMESTAMP = Pattern.compile("[0-9]+\\s+");
    private static final Pattern ACTION = Pattern.compile("(.*?\\S)\\s++([A-Za-z_]++)(?:\\s++(\\S++)\\s++(\\S++))?");
    private static final Set<String> FILE_ACTIONS = Set.of("add", "open", "close");
    private static final Set<String> NO_DATA = Set.of("wait", "sync", "datasync", "sync_file_range", "trim");

    private final Requests requests;
    private int version;

    FioParser(Requests requests) {
        this.requests = requests;
        requests.heeded.add("--block-size");
    }

    static boolean recognises(String line) {
        return HEADER.matcher(line.strip()).matches();
    }

    @Override
    public String description() {
        return "fio's iolog: offset and length in bytes, and a volume for each file";
    }

    @Override
    public void parse(String row) {
        String line = row.strip();
        // fio appends to an existing log, so a header can come again.
        Matcher header = HEADER.matcher(line);
        if (header.matches()) {
            version = Integer.parseInt(header.group(1));
        }
        if (version != 2 && version != 3) {
            throw Failure.usage(
                    "An iolog starts with 'fio version 2 iolog' or 'fio version 3 iolog'. Write it again with a newer fio, or give another --format.");
        } else if (header.matches()) {
            return;
        }
        Matcher timestamp = TIMESTAMP.matcher(line);
        boolean stamped = version == 3 && timestamp.lookingAt();
        Matcher parts = ACTION.matcher(stamped ? line.substring(timestamp.end()) : line);
        if (!parts.matches() || stamped != (version == 3)) {
            throw Failure.usage("A line of this iolog has " + (version == 3 ? "a timestamp, " : "")
                    + "a file, an action, and for I/O an offset and a length. Correct the line, or delete it.");
        }
        String action = parts.group(2).toLowerCase(Locale.ROOT);
        if (NO_DATA.contains(action)) {
            requests.passOver(action + " lines");
        } else if (!FILE_ACTIONS.contains(action)) {
            Boolean write = Operation.isWrite(action);
            if (write == null) {
                throw Failure.usage(
                        "The action " + Text.quote(action) + " is none of fio's. Correct the line, or delete it.");
            } else if (parts.group(3) == null) {
                throw Failure.usage("A " + action + " needs an offset and a length. Correct the line, or delete it.");
            }
            requests.range(
                    requests.volume(parts.group(1)),
                    Values.number(parts.group(3), "offset"),
                    1,
                    Values.number(parts.group(4), "length"),
                    write);
        }
    }
}
