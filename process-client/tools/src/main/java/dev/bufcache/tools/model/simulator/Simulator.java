package dev.bufcache.tools.model.simulator;

import static java.util.Objects.requireNonNull;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.Event;
import dev.bufcache.common.event.ProcessState;
import dev.bufcache.common.lists.LinkedLists;
import dev.bufcache.common.shm.Reply;
import dev.bufcache.common.shm.Request;
import dev.bufcache.common.shm.ShmM;
import dev.bufcache.common.text.Text;
import dev.bufcache.handler.pool.Buffer;
import dev.bufcache.handler.pool.Kernel;
import dev.bufcache.handler.pool.Orders;
import dev.bufcache.handler.pool.PoolState;
import dev.bufcache.handler.pool.Proc;
import dev.bufcache.handler.pool.Sync;
import dev.bufcache.tools.model.language.ScenarioReader;
import dev.bufcache.tools.model.language.Step;
import dev.bufcache.tools.model.rules.BlockHistory;
import dev.bufcache.tools.model.rules.Situation;
import dev.bufcache.tools.model.rules.Violation;
import dev.bufcache.tools.model.search.Explorable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of the programs on the product's own pool, with the processes and the disk played here. A move is a process's
 * number, or one of the constants below. For a process that gives up, its number is added. For a transfer, twice the place
 * of its block is added, and one more if it fails.
 */
public final class Simulator implements Explorable, Orders {
    public static final int NO_MOVE = -1;
    private static final int KERNEL = 32;
    private static final int CRASH = 33;
    private static final int UPDATE = 34;
    private static final int NO_MEMORY = 35;
    private static final int WRONG_RELEASE = 36;
    private static final int NO_FORCE = 37;
    private static final int GIVE_UP = 64;
    private static final int TRANSFER = 128;

    private final EventLog log;
    private final List<SimulatedProcess> processes = new ArrayList<>(8);

    private final Programs programs;
    private Kernel kernel;
    private final BlockHistory history;
    private final boolean keepEvents;
    private final SimulatedDisk disk;
    private List<Step.Kernel> releases;
    private int released;
    private boolean crashed;
    private String note = "";

    private int mishaps;
    private boolean noMemory;

    public Simulator(Programs programs, boolean keepEvents) {
        this.programs = programs;
        this.keepEvents = keepEvents;
        releases = programs.releases;
        history = new BlockHistory(programs.blocks, programs.buffers, programs.calls.size());
        log = new EventLog(programs.setup, history, keepEvents);
        disk = new SimulatedDisk(programs.buffers, history);
        kernel = newKernel();
        for (long block : programs.cached) {
            boolean dirty = programs.dirty.contains(block);
            history.preloaded(kernel.preload(block, dirty).index, block, dirty);
        }
        programs.free.forEach(kernel::releaseOwn);
        log.reset();
        for (Step.Call[] program : programs.calls) {
            processes.add(new SimulatedProcess(processes.size(), programs.holds, program));
        }
    }

    private Kernel newKernel() {
        return new Kernel(
                programs.buffers, programs.setup.queues(), programs.setup.fifo(), programs.setup.bug(), this, log);
    }

    /**
     * The move with this line, or {@link #NO_MOVE}. The power can always be cut. A call or a release that is no program's
     * next step is added to the end of its program.
     */
    public int moveFor(String line) {
        int listed = listed(line);
        Step step = listed == NO_MOVE ? ScenarioReader.step(line) : null;
        if (step instanceof Step.Call call) {
            processes.get(programs.processNames.indexOf(call.process())).add(call);
        } else if (step instanceof Step.Kernel release && release.request() == Request.KERNEL_RELEASE) {
            releases = Stream.concat(releases.stream(), Stream.of(release)).toList();
        }
        return step instanceof Step.Crash ? CRASH : step == null ? listed : listed(line);
    }

    private int listed(String line) {
        return IntStream.of(moves())
                .filter(move -> line(move).equals(line))
                .findFirst()
                .orElse(NO_MOVE);
    }

    /** {@code next} counts the lines that are done. {@code calls} are those that it could make, if it has no more lines. */
    public record Progress(String name, List<String> lines, int next, List<String> calls) {}

    /** Each process, and last the kernel, whose name is empty. */
    public List<Progress> progress() {
        List<Progress> all = new ArrayList<>();
        for (int i = 0; i < processes.size(); i++) {
            List<String> lines = Stream.of(programs.calls.get(i))
                    .map(call -> call.instruction().line())
                    .toList();
            all.add(new Progress(
                    programs.processNames.get(i),
                    lines,
                    crashed ? lines.size() : processes.get(i).next,
                    processes.get(i).possibleCalls()));
        }
        List<String> held = kernel.lists().buffers().stream()
                .filter(Buffer::isHeldByKernel)
                .map(buffer -> "release " + Block.name(buffer.block()))
                .toList();
        all.add(new Progress(
                "",
                programs.releases.stream()
                        .map(release -> "release " + Block.name(release.block()))
                        .toList(),
                released,
                held));
        return all;
    }

    @Override
    public int[] moves() {
        int[] moves = new int[2 * (processes.size() + disk.transfers.length) + 6];
        boolean unlucky = mishaps < programs.mishaps;
        int count = 0;
        for (SimulatedProcess process : processes) {
            if (process.canRun()) {
                moves[count++] = process.proc.slot;
            }
            if (unlucky && process.canGiveUp()) {
                moves[count++] = GIVE_UP + process.proc.slot;
            }
        }
        if (released < releases.size()) {
            moves[count++] = KERNEL;
        }
        for (SimulatedDisk.Transfer transfer : disk.transfers) {
            for (int fails = 0; transfer != null && fails <= (unlucky ? 1 : 0); fails++) {
                moves[count++] = TRANSFER + 2 * Arrays.binarySearch(programs.blocks, transfer.block()) + fails;
            }
        }
        for (int move = UPDATE; unlucky && move <= NO_FORCE; move++) {
            moves[count++] = move;
        }
        if (programs.triesCrash && !crashed) {
            moves[count++] = CRASH;
        }
        return Arrays.copyOf(moves, count);
    }

    @Override
    public void make(int move) {
        log.startStep();
        note = "";
        if (move < KERNEL) {
            SimulatedProcess process = processes.get(move);
            Step.Call call = process.nextCall();
            process.runCall(kernel, history, log);
            note = keepEvents ? process.note(call, history) : "";
        } else if (move == CRASH) {
            crash();
        } else if (move == KERNEL) {
            kernelRelease(releases.get(released++).block(), true);
        } else if (move >= TRANSFER) {
            mishaps += move % 2;
            disk.end(programs.blocks[(move - TRANSFER) / 2], move % 2 == 1, kernel);
        } else {
            mishap(move);
        }
        disk.endForces(kernel);
    }

    private void kernelRelease(long block, boolean isHeld) {
        if (kernel.releaseOwn(block) != isHeld) {
            throw new IllegalStateException(
                    "kernelRelease must return " + isHeld + " for block " + Block.name(block) + ".");
        }
    }

    private void mishap(int move) {
        mishaps++;
        switch (move) {
            case UPDATE -> kernel.update();
            case NO_MEMORY -> noMemory = true;
            case WRONG_RELEASE ->
                LongStream.of(programs.blocks)
                        .filter(block -> !programs.cached.contains(block) || programs.free.contains(block))
                        .forEach(block -> kernelRelease(block, false));
            case NO_FORCE -> disk.nextForceFails = true;
            default -> processes.get(move - GIVE_UP).giveUp(kernel, history);
        }
    }

    /** Only the disk is left. The names can be used again, but the programs have ended. */
    private void crash() {
        crashed = true;
        history.powerCut();
        kernel = newKernel();
        Arrays.fill(disk.transfers, null);
        processes.replaceAll(dead -> new SimulatedProcess(dead.proc.slot, programs.holds, new Step.Call[0]));
        released = releases.size();
        log.reset();
    }

    @Override
    public String note() {
        return note;
    }

    @Override
    public String line(int move) {
        if (move < KERNEL) {
            Step.Call call = processes.get(move).nextCall();
            return call.process() + ": " + call.instruction().line();
        }
        return switch (move) {
            case KERNEL -> "release " + Block.name(releases.get(released).block());
            case CRASH -> "crash";
            case UPDATE -> "the update daemon runs";
            case NO_MEMORY -> "the next buffer will get no memory";
            case WRONG_RELEASE -> "the kernel is told to release blocks that it does not hold";
            case NO_FORCE -> "the next force will fail";
            default ->
                move < TRANSFER
                        ? programs.processNames.get(move - GIVE_UP) + " gives up"
                        : (move % 2 == 0 ? "complete " : "the disk fails on block ")
                                + Block.name(programs.blocks[(move - TRANSFER) / 2]);
        };
    }

    @Override
    public Details details() {
        LinkedLists queues = kernel.lists().hashQueues();
        Map<Integer, Integer> queueOf = new HashMap<>();
        for (int queue = 0; queue < programs.setup.queues(); queue++) {
            for (int i = queues.first(queue), left = programs.buffers;
                    i != LinkedLists.END && left-- > 0;
                    i = queues.after(i)) {
                queueOf.put(i, queue);
            }
        }
        List<String> calls = new ArrayList<>();
        processes.forEach(process -> calls.add(process.progress()));
        return new Details(queueOf, disk.work(), calls);
    }

    @Override
    public List<Event> events() {
        return log.events();
    }

    @Override
    public Situation situation() {
        List<ProcessState> states = new ArrayList<>(processes.size());
        processes.forEach(process -> states.add(process.proc.state()));
        return new Situation(
                log.snapshot(kernel.lists(), states), history, programs.names, name -> "is awake and holds nothing");
    }

    @Override
    public @Nullable Violation violation() {
        Situation now = situation();
        Violation found = programs.invariants.check(now);
        if (found == null && disk.hasTwoTransfers) {
            return new Violation("twoHolders", "The disk is given a buffer that it is still working on.");
        }
        return found == null && moves().length == 0 ? atEnd(now) : found;
    }

    private @Nullable Violation atEnd(Situation end) {
        Violation found = programs.invariants.checkNobodyIsForgotten(end);
        for (SimulatedProcess process : processes) {
            if (found == null && process.waiting && process.proc.state().waitsFor() == null) {
                found = new Violation(
                        "lostWakeup",
                        programs.names.label(process.proc.pid) + " waits for an answer that the pool never sends.");
            }
        }
        return found != null ? found : programs.invariants.checkRules(end, true);
    }

    @Override
    public void describe(LongConsumer out) {
        PoolState pool = new PoolState(kernel);
        List<Proc> procs = new ArrayList<>(processes.size());
        for (SimulatedProcess process : processes) {
            out.accept(process.waiting ? -1 - process.next : process.next);
            for (BlockHistory.Hold hold : history.holds()) {
                if (hold.slot == process.proc.slot) {
                    out.accept(pool.number(hold.buffer));
                }
            }
            for (SimulatedProcess.Slot slot : process.slots) {
                procs.add(slot.proc);
                BlockHistory.describe(slot.put, out);
            }
        }
        pool.describe(procs, out);
        history.describe(out);
        for (Buffer buffer : pool.buffers()) {
            SimulatedDisk.Transfer transfer = disk.transfers[buffer.index];
            out.accept(PoolState.bits(
                    transfer != null,
                    transfer != null && transfer.isWrite(),
                    history.isWritingLatest(buffer.index),
                    buffer.isValid() && history.hasLatest(buffer.index, buffer.block())));
        }
        out.accept(released);
        out.accept(mishaps << 5 | PoolState.bits(disk.hasTwoTransfers, disk.nextForceFails, noMemory, crashed));
        programs.watched.forEach(counter -> out.accept(log.counted(counter)));
    }

    @Override
    public void answer(Proc process, Reply reply) {
        processes.get(process.firstSlot).receive(process, reply, history);
        if (!reply.wakes() && reply != Reply.WAITING_FOR_DISK) {
            log.answered(
                    process, reply, reply.grants() ? ShmM.ALLOCATED : reply.refuses() ? ShmM.NOT_ALLOCATED : 0, "");
        }
    }

    @Override
    public void fail(Proc process, Reply reply, String cause) {
        if (mishaps == 0) {
            throw new IllegalStateException("The pool answers with an error, although nothing has failed: " + cause);
        }
        processes.get(process.firstSlot).fail(process, history);
    }

    @Override
    public @Nullable String reserve(Buffer buffer) {
        boolean fails = noMemory && !buffer.isValid();
        noMemory &= !fails;
        return fails ? "there is no memory" : null;
    }

    @Override
    public void fill(Buffer buffer, Proc holder) {
        SimulatedProcess.Slot slot = processes.get(holder.firstSlot).slot(holder);
        history.filled(buffer.index, buffer.block(), Text.printable(requireNonNull(slot.put)));
        slot.put = null;
    }

    @Override
    public void read(Buffer buffer, Mode mode) {
        disk.start(buffer, false, mode);
    }

    @Override
    public void write(Buffer buffer, Mode mode) {
        disk.start(buffer, true, mode);
    }

    @Override
    public void force(Sync sync) {
        disk.forces.add(sync);
    }
}
