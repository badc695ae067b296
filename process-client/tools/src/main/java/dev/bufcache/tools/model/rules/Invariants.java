package dev.bufcache.tools.model.rules;

import com.carrotsearch.hppc.LongIntHashMap;
import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.BufferState;
import dev.bufcache.common.event.Deadlock;
import dev.bufcache.common.event.ProcessState;
import dev.bufcache.common.event.Wait;
import dev.bufcache.common.launch.Settings;
import dev.bufcache.common.text.Text;
import dev.bufcache.tools.model.language.Scenario;
import dev.bufcache.tools.model.language.Step;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules that every run must keep, and the file's own. {@code explore} and {@code scenario} both check them here. */
public final class Invariants {
    private final List<Step.Rule> rules;

    /** The blocks that the kernel holds at the start. Their buffers may be busy with no holder. */
    private final Set<Long> kernelHolds;

    private final boolean canDeadlock;

    public Invariants(Scenario scenario) {
        rules = scenario.rules();
        canDeadlock = scenario.settings().get(Settings.HOLDS) > 1;
        kernelHolds = new HashSet<>(scenario.settings().get(Settings.CACHED));
        scenario.settings().get(Settings.FREE).forEach(kernelHolds::remove);
    }

    /** At any moment between two steps. Returns null if all is well. */
    public @Nullable Violation check(Situation now) {
        Violation found = checkHolders(now);
        found = found != null ? found : checkBlocks(now);
        found = found != null ? found : checkLists(now);
        return found != null ? found : checkPrograms(now);
    }

    /** Whether {@link #checkPrograms} can find anything. */
    public boolean programsCanFail() {
        return canDeadlock || !rules.isEmpty();
    }

    /** What the processes can get wrong even on a right pool. */
    public @Nullable Violation checkPrograms(Situation now) {
        Deadlock deadlock = canDeadlock ? Deadlock.in(now.pool()) : null;
        return deadlock != null
                ? new Violation(Violation.Kind.DEADLOCK, deadlock.sentence(now.names()::withPid))
                : checkRules(now, false);
    }

    /** When nothing more can happen. */
    public @Nullable Violation checkNobodyIsForgotten(Situation now) {
        for (ProcessState process : now.pool().processes()) {
            if (process.waitsFor() != null) {
                Optional<BufferState> cached = now.pool().buffers().stream()
                        .filter(buffer -> buffer.block() == process.block())
                        .findFirst();
                boolean couldBeServed =
                        cached.map(buffer -> !buffer.busy()).orElse(now.pool().freeList().length > 0);
                if (couldBeServed || process.waitsFor() == Wait.IO) {
                    return new Violation(
                            Violation.Kind.LOST_WAKEUP,
                            now.names().label(process.pid()) + " sleeps " + Situation.reason(process)
                                    + ", and nothing is left to wake it, although "
                                    + (process.waitsFor() == Wait.IO
                                            ? "the disk is done."
                                            : "it could have " + name(process.block()) + " now."));
                }
            }
        }
        return null;
    }

    /** The {@code finally} lines, or else the {@code never} lines. */
    public @Nullable Violation checkRules(Situation now, boolean atEnd) {
        for (Step.Rule rule : rules) {
            if (rule.atEnd() == atEnd && isBroken(rule, now)) {
                String line = "The file says \"" + Text.printable(rule.place().text()) + "\", but ";
                return atEnd
                        ? new Violation(
                                Violation.Kind.FINALLY,
                                line + "the run ends with: "
                                        + rule.conditions().stream()
                                                .map(now::actual)
                                                .collect(Collectors.joining(", "))
                                        + ".")
                        : new Violation(Violation.Kind.NEVER, line + "that is so now.");
            }
        }
        return null;
    }

    public static boolean isBroken(Step.Rule rule, Situation now) {
        return rule.conditions().stream().allMatch(now::holds) != rule.atEnd();
    }

    private static @Nullable Violation checkHolders(Situation now) {
        BlockHistory history = now.history();
        for (BlockHistory.Hold hold : history.holds()) {
            ProcessState process = now.process(hold.slot);
            int index = hold.buffer;
            BufferState buffer = now.pool().buffers().get(index);
            for (BlockHistory.Hold other : history.holds()) {
                if (other != hold && other.buffer == index) {
                    return new Violation(
                            Violation.Kind.TWO_HOLDERS,
                            Stream.of(who(now, process), who(now, now.process(other.slot)))
                                            .sorted()
                                            .collect(Collectors.joining(" and "))
                                    + " both hold buffer " + index
                                    + ", so each can spoil the other's work.");
                }
            }
            boolean hasData = buffer.valid() && history.hasLatest(index, buffer.block());
            if (buffer.block() != hold.block) {
                return new Violation(
                        Violation.Kind.WRONG_BLOCK,
                        who(now, process) + " asked for " + name(hold.block) + ", and holds the buffer of "
                                + name(buffer.block()) + ".");
            } else if (!hasData && process.waitsFor() == null && (buffer.valid() || hold.needsData)) {
                return new Violation(
                        Violation.Kind.WRONG_BLOCK,
                        who(now, process) + " asked for " + name(hold.block)
                                + ", and its buffer does not have that block's latest data.");
            } else if (!buffer.busy() || buffer.holder() != process.pid()) {
                return new Violation(
                        Violation.Kind.TWO_HOLDERS,
                        who(now, process) + " holds buffer " + index
                                + ", but the pool has not marked it as theirs, so another process can take it.");
            }
        }
        return null;
    }

    private static @Nullable Violation checkBlocks(Situation now) {
        LongIntHashMap seen = new LongIntHashMap(now.pool().buffers().size());
        for (BufferState buffer : now.pool().buffers()) {
            int other = seen.getOrDefault(buffer.block(), -1);
            seen.put(buffer.block(), buffer.index());
            if (other >= 0 && buffer.block() != Block.NONE) {
                return new Violation(
                        Violation.Kind.TWO_BUFFERS,
                        "Buffers " + other + " and " + buffer.index() + " are both for " + name(buffer.block())
                                + ", so a write to one is not seen in the other.");
            }
        }
        long lost = now.history().findLost(now.pool().buffers());
        return lost == Block.NONE
                ? null
                : new Violation(
                        Violation.Kind.LOST_WRITE,
                        "The latest data of " + name(lost) + " is in no buffer, and it is not on disk.");
    }

    private @Nullable Violation checkLists(Situation now) {
        int[] free = timesListed(now.pool().freeList(), now);
        int[] hashed = timesListed(now.pool().hashed(), now);
        for (BufferState buffer : now.pool().buffers()) {
            String fault = null;
            if (free[buffer.index()] != (buffer.busy() ? 0 : 1)) {
                fault = buffer.busy()
                        ? "is busy, and yet on the free list"
                        : "is not busy, and yet not on the free list";
            } else if (hashed[buffer.index()] != (buffer.block() == Block.NONE ? 0 : 1)) {
                fault = "is not on exactly one hash queue";
            } else if (buffer.io() && !buffer.busy()) {
                fault = "is on the free list while the disk is still using it";
            } else if (buffer.busy() && !buffer.io() && !isHeld(buffer, now)) {
                fault = "is busy, but neither a process nor the disk has it, so it will never be free again";
            }
            if (fault != null) {
                return new Violation(
                        Violation.Kind.BROKEN_LIST,
                        "Buffer " + buffer.index() + " (" + name(buffer.block()) + ") " + fault + ".");
            }
        }
        return null;
    }

    private boolean isHeld(BufferState buffer, Situation now) {
        for (BlockHistory.Hold hold : now.history().holds()) {
            if (hold.buffer == buffer.index()) {
                return true;
            }
        }
        return kernelHolds.contains(buffer.block());
    }

    private static int[] timesListed(int[] list, Situation now) {
        int[] times = new int[now.pool().buffers().size()];
        for (int index : list) {
            times[index]++;
        }
        return times;
    }

    private static String who(Situation now, ProcessState process) {
        return now.names().label(process.pid());
    }

    private static String name(long block) {
        return block == Block.NONE ? "no block" : "block " + Block.name(block);
    }
}
