package dev.bufcache.tools.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bufcache.common.event.PoolCopy;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.shm.Request;
import dev.bufcache.common.text.Text;
import dev.bufcache.connection.CacheClient;
import dev.bufcache.connection.ReportStream;
import dev.bufcache.tools.inspect.StatusText;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Carries out instructions on one client's link. */
public final class Shell {
    private final Folder folder;
    private final CacheClient link;
    private final Consumer<String> out;

    /** {@code out} takes what {@code print}, {@code status} and {@code help} have to show. */
    public Shell(Folder folder, CacheClient link, Consumer<String> out) {
        this.folder = folder;
        this.link = link;
        this.out = out;
    }

    public void run(Instruction instruction) {
        List<Long> blocks = instruction.blocks();
        switch (instruction.verb()) {
            case GETBLK -> link.ask(Request.GETBLK, blocks.get(0));
            case BREAD -> link.ask(Request.BREAD, blocks.get(0));
            case BREADA -> link.breada(blocks.get(0), blocks.get(1));
            case PRINT ->
                out.accept(
                        link.hasData() ? Text.ofBlock(link.read()) : "(no valid data: getblk does not read the disk)");
            case PUT -> link.put(instruction.text().getBytes(UTF_8));
            case BRELSE -> link.brelse();
            case BDWRITE -> link.bdwrite();
            case BAWRITE -> link.bawrite();
            case BWRITE -> link.bwrite();
            case SYNC -> link.sync();
            case STATUS ->
                StatusText.of(new PoolCopy(ReportStream.snapshot(folder))).forEach(out);
            case HELP ->
                Stream.of(Verb.values())
                        .forEach(verb -> out.accept(String.format("  %-16s %s", verb.usage(), verb.purpose)));
            case QUIT -> link.brelseIfHolding();
        }
    }
}
