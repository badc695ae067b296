package dev.bufcache.handler.loop;

import dev.bufcache.common.block.Limits;
import dev.bufcache.common.channel.WakeupChannel;
import dev.bufcache.common.text.ProcessName;
import dev.bufcache.handler.pool.Proc;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The client slots. */
final class Clients {
    private final @Nullable AttachedClient[] bySlot = new AttachedClient[Limits.CLIENTS];
    private final List<AttachedClient> attached = new ArrayList<>();
    private final int slots;
    private int lastSlot = -1;
    private long unnamed;

    Clients(int slots) {
        this.slots = slots;
    }

    /** Returns null if every slot is taken. Slots are used in rotation, so that a leaver's pair stays on show. */
    @Nullable
    AttachedClient add(IntFunction<Proc> procInSlot, WakeupChannel wakeupChannel) {
        if (attached.size() == slots) {
            return null;
        }
        do {
            lastSlot = (lastSlot + 1) % slots;
        } while (bySlot[lastSlot] != null);
        AttachedClient client = new AttachedClient(procInSlot.apply(lastSlot), wakeupChannel);
        bySlot[lastSlot] = client;
        attached.add(client);
        return client;
    }

    /** No two attached clients have the same name. One that brings no valid name gets P1, P2 and so on. */
    String nameFor(String wanted) {
        String base = ProcessName.isValid(wanted) ? wanted : "P" + ++unnamed;
        Set<String> taken = attached.stream().map(client -> client.proc.name).collect(Collectors.toSet());
        String name = base;
        for (int number = 2; taken.contains(name); number++) {
            name = base + "#" + number;
        }
        return name;
    }

    void remove(AttachedClient client) {
        bySlot[client.proc.slot] = null;
        attached.remove(client);
    }

    @Nullable
    AttachedClient inSlot(int slot) {
        return bySlot[slot];
    }

    List<AttachedClient> attached() {
        return attached;
    }
}
