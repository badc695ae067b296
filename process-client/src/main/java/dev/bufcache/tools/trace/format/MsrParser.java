package dev.bufcache.tools.trace.format;

import dev.bufcache.common.Failure;
import java.util.List;

/** MSR Cambridge: timestamp, host, disk, Read or Write, offset in bytes, size in bytes, response time. */
final class MsrParser implements Parser {
    private static final int CELLS = 7;

    private final Fields fields;
    private final Requests requests;

    MsrParser(String first, Requests requests) {
        fields = new Fields(first);
        this.requests = requests;
    }

    static boolean recognises(String line) {
        List<String> cells = Fields.guess(line);
        return cells.size() == CELLS && Fields.isWrite(cells.get(3)) != null && !ListParser.recognises(line);
    }

    @Override
    public String description() {
        return "MSR Cambridge: offset and size in bytes, and a volume for each host and disk";
    }

    @Override
    public void parse(String line) {
        List<String> cells = fields.split(line);
        if (cells.size() != CELLS) {
            throw Failure.usage(
                    "An MSR request has 7 cells (timestamp, host, disk, type, offset, size, response time), and this has "
                            + cells.size() + ". Mend the line, or delete it.");
        } else if (cells.get(4).equalsIgnoreCase("offset")) {
            requests.passOver("headers");
            return;
        }
        int volume = requests.volume(cells.get(1) + "\n" + Fields.number(cells.get(2), "disk number"));
        requests.range(
                volume,
                Fields.number(cells.get(4), "offset"),
                1,
                Fields.number(cells.get(5), "size"),
                Fields.requireOperation(cells.get(3)));
    }
}
