package dev.bufcache.tools.traces;

import dev.bufcache.common.text.Text;
import dev.bufcache.tools.traces.format.Accesses;
import dev.bufcache.tools.traces.format.BlockNames;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Keeps what the user must see in order to check a reading: the first references, and the counts. */
final class Understood implements Accesses {
    private static final int SHOWN = 10;

    private record Reference(int volume, long block, boolean isWrite) {}

    private final List<Reference> first = new ArrayList<>();
    private final Accesses next;
    private final boolean asReads;
    long requests;
    long writes;

    Understood(Accesses next, boolean asReads) {
        this.next = next;
        this.asReads = asReads;
    }

    @Override
    public void access(int volume, long block, Kind kind) {
        if (requests++ < SHOWN) {
            first.add(new Reference(volume, block, kind != Kind.READ));
        }
        writes += kind == Kind.READ ? 0 : 1;
        next.access(volume, block, asReads ? Kind.READ : kind);
    }

    String sentence(BlockNames names, String unit) {
        String start = first.stream()
                .map(each -> names.of(each.volume, each.block) + (each.isWrite ? "(W)" : ""))
                .collect(Collectors.joining(" "));
        return Text.count(requests, "request") + unit + ", with " + Text.count(writes, "write")
                + (asReads && writes > 0 ? " taken as reads: " : ": ") + start + (requests > SHOWN ? " ..." : "");
    }
}
