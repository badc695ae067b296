package dev.bufcache.common.event;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.text.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Processes that sleep for buffers which only they themselves could release. */
public record Deadlock(List<Member> members) {
    /** {@code holder} has the block that the process wants, or is 0 if it waits for any buffer. */
    public record Member(int pid, String name, List<Long> holds, long wants, int holder) {}

    /** What a sentence calls a process. */
    public interface Naming {
        String of(int pid, String name);
    }

    public static @Nullable Deadlock in(Report.Snapshot pool) {
        return among(
                pool.processes(),
                pool.buffers().stream().filter(buffer -> buffer.holder() != 0).toList(),
                pool.buffers().size());
    }

    /** Starts from all whom getblk has refused, and leaves out those whom somebody else can still wake. */
    static @Nullable Deadlock among(Collection<ProcessState> processes, Collection<BufferState> held, int buffers) {
        Map<Integer, ProcessState> stuck = new TreeMap<>();
        processes.forEach(process -> stuck.put(process.pid(), process));
        // A program that uses the library may have another connection, which is awake.
        processes.stream()
                .filter(process -> process.waitsFor() == null || process.waitsFor() == Wait.IO)
                .forEach(process -> stuck.remove(process.pid()));
        List<BufferState> locked = new ArrayList<>(held);
        do {
            locked.removeIf(buffer -> buffer.io() || !stuck.containsKey(buffer.holder()));
        } while (stuck.values()
                .removeIf(process ->
                        process.waitsFor() == Wait.ANY ? locked.size() < buffers : holder(process, locked) == 0));
        return stuck.isEmpty()
                ? null
                : new Deadlock(stuck.values().stream()
                        .map(process -> new Member(
                                process.pid(),
                                process.name(),
                                locked.stream()
                                        .filter(buffer -> buffer.holder() == process.pid())
                                        .map(BufferState::block)
                                        .sorted()
                                        .toList(),
                                process.block(),
                                process.waitsFor() == Wait.ANY ? 0 : holder(process, locked)))
                        .toList());
    }

    private static int holder(ProcessState sleeper, List<BufferState> buffers) {
        return buffers.stream()
                .filter(buffer -> buffer.block() == sleeper.block())
                .mapToInt(BufferState::holder)
                .findFirst()
                .orElse(0);
    }

    /** Who holds what, and who waits for whom. */
    public String sentence(Naming names) {
        return members.stream().map(member -> sentence(member, names)).sorted().collect(Collectors.joining(" "))
                + (members.stream().anyMatch(member -> member.holder == 0)
                        ? " Every buffer is held by a process that sleeps."
                        : "");
    }

    private String sentence(Member member, Naming names) {
        String holds = member.holds.isEmpty()
                ? ""
                : " holds " + Text.noun(member.holds.size(), "block") + " "
                        + member.holds.stream().map(Block::name).collect(Collectors.joining(" and ")) + ", and";
        String wanted = "block " + Block.name(member.wants);
        return names.of(member.pid, member.name) + holds + " waits for "
                + (member.holder == 0
                        ? "any buffer, for " + wanted + "."
                        : wanted + ", which "
                                + (member.holder == member.pid
                                        ? "it holds itself."
                                        : names.of(member.holder, nameOf(member.holder)) + " holds."));
    }

    /** Whoever holds what a member wants is a member too. */
    private String nameOf(int pid) {
        return members.stream().filter(member -> member.pid == pid).findFirst().orElseThrow().name;
    }
}
