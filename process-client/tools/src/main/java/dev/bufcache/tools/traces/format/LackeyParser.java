package dev.bufcache.tools.traces.format;

import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.text.Text;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** valgrind's lackey, with {@code --trace-mem=yes}: a letter, a hexadecimal address and a size in bytes. */
final class LackeyParser implements Parser {
    private static final Pattern ACCESS = Pattern.compile("(?i)\\h*([ILSM])\\h+([0-9a-f]+),([0-9]+)\\h*");
    private static final Pattern MESSAGE = Pattern.compile("(==|--|\\*\\*)[0-9:. ]+(==|--|\\*\\*)");

    private final Requests requests;
    private final int memory;

    LackeyParser(Requests requests) {
        this.requests = requests;
        requests.heeded.add("--block-size");
        memory = requests.volume("");
    }

    static boolean recognises(List<String> lines) {
        return MESSAGE.matcher(lines.get(0)).lookingAt()
                || 2 * lines.stream().filter(ACCESS.asMatchPredicate()).count() > lines.size();
    }

    @Override
    public String description() {
        return "valgrind's lackey: hexadecimal addresses and sizes in bytes, with S and M as writes";
    }

    @Override
    public void parse(String line) {
        Matcher access = ACCESS.matcher(line);
        if (access.matches()) {
            requests.range(
                    memory,
                    Values.number(access.group(2), 16, "address"),
                    1,
                    Values.number(access.group(3), "size"),
                    "SsMm".contains(access.group(1)));
        } else if (MESSAGE.matcher(line).lookingAt() || line.startsWith("SB ")) {
            requests.passOver("valgrind's other lines");
        } else {
            throw Failure.usage(Text.quote(line) + " is not a line of lackey's, such as 'L 04222cac,4'."
                    + " If the program printed it, record again with valgrind's --log-file=FILE.");
        }
    }
}
