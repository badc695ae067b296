package dev.bufcache.commands.inspect;

import dev.bufcache.commands.narration.CounterTable;
import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.BufferState;
import dev.bufcache.common.event.PoolCopy;
import dev.bufcache.common.narration.Drawing;
import dev.bufcache.common.narration.ProcessNames;
import dev.bufcache.common.text.Text;
import java.util.ArrayList;
import java.util.List;

/** A picture of the pool as {@code status} prints it. */
public final class StatusText {
    private static final int MOST_ROWS = 64;

    private StatusText() {}

    public static List<String> of(PoolCopy pool) {
        List<String> lines = new ArrayList<>();
        lines.add("Handler " + pool.setup().handlerPid() + ", "
                + (pool.writerPid() == 0 ? "no writer" : "writer " + pool.writerPid()) + ", wakeup "
                + (pool.setup().fifo() ? "fifo" : "all"));
        lines.add("");
        lines.addAll(Drawing.of(pool, ProcessNames.OWN));
        if (pool.sleepers().isEmpty()) {
            lines.add("asleep     nobody");
        }
        if (pool.usedBuffers() > 0) {
            lines.add("");
            List<BufferState> used = pool.buffers().stream()
                    .filter(buffer -> buffer.block() != Block.NONE)
                    .limit(MOST_ROWS)
                    .toList();
            int widest =
                    used.stream().mapToInt(buffer -> holder(buffer).length()).reduce("holder".length(), Math::max);
            String format = "%6s %7s  %-" + widest + "s  %-26s %s";
            lines.add(String.format(format, "buffer", "block", "holder", "flags", "text"));
            used.forEach(buffer -> lines.add(row(format, buffer)));
        }
        if (pool.usedBuffers() > MOST_ROWS) {
            lines.add("and " + (pool.usedBuffers() - MOST_ROWS) + " more, which --json lists");
        }
        lines.add("");
        lines.addAll(CounterTable.of(pool::count));
        return lines;
    }

    private static String holder(BufferState buffer) {
        return buffer.holder() == 0 ? "-" : ProcessNames.OWN.withPid(buffer.holder(), buffer.holderName());
    }

    private static String row(String format, BufferState buffer) {
        String flags = (buffer.busy() ? "busy " : "")
                + (buffer.valid() ? "valid " : "")
                + (buffer.delayedWrite() ? "delayed " : "")
                + (buffer.io() ? "io " : "")
                + (buffer.wanted() ? "wanted " : "")
                + (buffer.old() ? "old" : "");
        String text = buffer.text().length() > 20 ? buffer.text().substring(0, 17) + "..." : buffer.text();
        return String.format(
                        format,
                        buffer.index(),
                        Block.name(buffer.block()),
                        holder(buffer),
                        flags.strip(),
                        text.isEmpty() ? "" : Text.quote(text))
                .stripTrailing();
    }
}
