package dev.bufcache.tools.trace.format;

import dev.bufcache.common.Failure;
import java.util.List;

/** SPC, as in the UMass traces: storage unit, address in sectors, size in bytes, R or W, timestamp, and perhaps more. */
final class SpcParser implements Parser {
    private static final int CELLS = 5;

    private final Fields fields;
    private final Requests requests;

    SpcParser(String first, Requests requests) {
        fields = new Fields(first);
        this.requests = requests;
    }

    static boolean recognises(String line) {
        List<String> cells = Fields.guess(line);
        return cells.size() >= CELLS
                && Fields.isWrite(cells.get(3)) != null
                && cells.subList(0, 3).stream().allMatch(cell -> cell.matches("[0-9]+"))
                // A longer line, or one with spaces for commas, that reads as a list is a list.
                && !(ListParser.recognises(line)
                        && (cells.size() > CELLS || !line.matches(".*[,;\t].*"))
                        && !cells.get(4).contains("."));
    }

    @Override
    public String description() {
        return "SPC (UMass): address in 512-byte sectors, size in bytes, and a volume for each storage unit";
    }

    @Override
    public void parse(String line) {
        List<String> cells = fields.split(line);
        if (cells.size() < CELLS) {
            throw Failure.usage("An SPC request has 5 cells (unit, address, size, operation, timestamp), and this has "
                    + cells.size() + ". Mend the line, or delete it.");
        }
        int volume = requests.volume(Long.toString(Fields.number(cells.get(0), "storage unit")));
        requests.range(
                volume,
                Fields.number(cells.get(1), "address"),
                Requests.SECTOR,
                Fields.number(cells.get(2), "size"),
                Fields.requireOperation(cells.get(3)));
    }
}
