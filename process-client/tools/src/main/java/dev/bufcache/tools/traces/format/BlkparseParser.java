package dev.bufcache.tools.traces.format;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.text.Text;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** blkparse's usual output. Each request passes through several actions, and only Q, its queueing, is counted. */
final class BlkparseParser implements Parser {
    /** Device, processor, sequence number, time, pid, action, flags, and the rest. */
    private static final Pattern EVENT = Pattern.compile(
            "\\h*([0-9]+,[0-9]+)\\h+[0-9]+\\h+[0-9]+\\h+[0-9]+\\.[0-9]+\\h+[0-9]+\\h+([A-Za-z]{1,2})\\h+([A-Za-z]+)\\h*(.*)");

    private static final Pattern RANGE = Pattern.compile("([0-9]+)\\h+\\+\\h+([0-9]+)\\h+[(\\[].*");

    /** A flush has no sectors, and a SCSI command has bytes of its own in their place. */
    private static final Pattern NO_RANGE = Pattern.compile("([0-9]+\\h+)?[(\\[].*");

    private static final Pattern SUMMARY =
            Pattern.compile("(?i)(CPU[0-9]+|Total) \\(.*\\):\\s*|Input file .* added\\s*|Throughput \\(R/W\\).*");

    private final Requests requests;
    private boolean inSummary;

    BlkparseParser(Requests requests) {
        this.requests = requests;
        requests.heeded.add("--block-size");
    }

    static boolean recognises(List<String> lines) {
        return lines.stream()
                .filter(line -> !SUMMARY.matcher(line).matches())
                .limit(1)
                .anyMatch(EVENT.asMatchPredicate());
    }

    @Override
    public String description() {
        return "blkparse's output: each Q line that reads or writes, in 512-byte sectors, and a volume for each device";
    }

    @Override
    public void parse(String line) {
        Matcher event = EVENT.matcher(line);
        if (!event.matches()) {
            inSummary |= SUMMARY.matcher(line).matches();
            if (!inSummary) {
                throw Failure.usage(Text.quote(line.strip())
                        + " is not an event as blkparse prints it. Run blkparse without -f, or correct the line.");
            }
            requests.passOver("lines of the summary");
            return;
        }
        inSummary = false;
        if (!event.group(2).equalsIgnoreCase("Q")) {
            requests.passOver("actions other than Q");
            return;
        }
        Operation operation = Operation.ofFlags(event.group(3));
        Matcher range = RANGE.matcher(event.group(4));
        if (operation == Operation.NO_DATA || NO_RANGE.matcher(event.group(4)).matches()) {
            requests.passOver("flushes, trims and the like");
        } else if (operation == Operation.UNKNOWN || !range.matches()) {
            throw Failure.usage(
                    "A Q line ends with its flags, sectors and program, as in 'R 2048 + 8 [cat]'. Correct the line, or delete it.");
        } else {
            requests.range(
                    requests.volume(event.group(1)),
                    Values.number(range.group(1), "sector"),
                    Requests.SECTOR,
                    Requests.checkLength(Values.number(range.group(2), "count of sectors"), Requests.SECTOR),
                    operation == Operation.WRITE);
        }
    }
}
