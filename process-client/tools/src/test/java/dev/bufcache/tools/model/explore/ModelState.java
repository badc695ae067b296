package dev.bufcache.tools.model.explore;

import dev.bufcache.tools.model.explore.ModelProgram.Command;
import dev.bufcache.tools.model.simulator.Ending;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * One moment of a program, and the steps that can follow it, as the manual describes them.
 *
 * <p>It shares no code with the pool, and is shaped differently so as not to share its mistakes: a buffer is known by
 * its block, there are no hash queues, and a buffer is busy if it is not on the free list.
 */
final class ModelState {
    private static final long NONE = -1;

    private enum Transfer {
        NONE,
        READ,
        WRITE
    }

    private enum Wait {
        NOTHING,
        THIS_BUFFER,
        ANY_BUFFER,
        READ,
        OWN_WRITE,
        TURN_TO_WRITE,
        SYNC
    }

    private static final class Buffer {
        String text = "";
        boolean valid;
        boolean dirty;
        boolean old;
        Transfer transfer = Transfer.NONE;

        Buffer copy() {
            Buffer copy = new Buffer();
            copy.text = text;
            copy.valid = valid;
            copy.dirty = dirty;
            copy.old = old;
            copy.transfer = transfer;
            return copy;
        }

        @Override
        public String toString() {
            return text + "," + valid + dirty + old + transfer;
        }
    }

    private static final class Client {
        final String name;
        final List<Command> commands;
        final Set<Long> syncWaitsFor = new TreeSet<>();

        /** How many commands have returned. */
        int done;

        Wait waitsFor = Wait.NOTHING;
        /** Each held block as this process sees it, the current one last. Nobody else sees it until it is written. */
        final Map<Long, String> drafts = new LinkedHashMap<>();

        /** The block of the call that it is in. */
        long busyWith = NONE;

        long current() {
            return List.copyOf(drafts.keySet()).get(drafts.size() - 1);
        }

        long meant() {
            return command().operands().isEmpty() ? current() : command().number(0);
        }

        Client(String name, List<Command> commands) {
            this.name = name;
            this.commands = commands;
        }

        Command command() {
            return commands.get(done);
        }

        void returns() {
            waitsFor = Wait.NOTHING;
            busyWith = NONE;
            done++;
        }

        Client copy() {
            Client copy = new Client(name, commands);
            copy.syncWaitsFor.addAll(syncWaitsFor);
            copy.done = done;
            copy.waitsFor = waitsFor;
            copy.busyWith = busyWith;
            copy.drafts.putAll(drafts);
            return copy;
        }

        @Override
        public String toString() {
            return done + "," + waitsFor + busyWith + "," + drafts + syncWaitsFor;
        }
    }

    private final ModelProgram program;
    private final Map<Long, Buffer> cache = new TreeMap<>();
    private final Map<Long, String> disk = new TreeMap<>();
    private final Map<String, Client> clients = new TreeMap<>();

    /** Head first, with NONE for an unused buffer. */
    private final List<Long> free = new ArrayList<>();

    /** Under fifo, those whom getblk has refused, longest waiter first. */
    private final List<String> line = new ArrayList<>();

    private int released;
    private boolean justWokeSomebody;

    ModelState(ModelProgram program) {
        this.program = program;
        for (long block : program.cached()) {
            Buffer buffer = new Buffer();
            buffer.valid = true;
            buffer.dirty = program.dirty().contains(block);
            cache.put(block, buffer);
        }
        free.addAll(Collections.nCopies(program.buffers() - cache.size(), NONE));
        free.addAll(program.free());
        program.processes().forEach((name, commands) -> clients.put(name, new Client(name, commands)));
    }

    private ModelState(ModelState before) {
        program = before.program;
        before.cache.forEach((block, buffer) -> cache.put(block, buffer.copy()));
        before.clients.forEach((name, client) -> clients.put(name, client.copy()));
        disk.putAll(before.disk);
        free.addAll(before.free);
        line.addAll(before.line);
        released = before.released;
    }

    /** Equal for two states that have the same future. */
    String key() {
        return "" + cache + disk + clients + free + line + released;
    }

    /** Whether the step that led here woke a process that getblk had refused. */
    boolean justWokeSomebody() {
        return justWokeSomebody;
    }

    /** A state for each step that can happen now. */
    List<ModelState> next() {
        List<ModelState> next = new ArrayList<>();
        clients.forEach((name, client) -> {
            if (client.waitsFor == Wait.NOTHING && client.done < client.commands.size()) {
                next.add(after(state -> state.run(state.clients.get(name))));
            }
        });
        cache.forEach((block, buffer) -> {
            if (buffer.transfer == Transfer.READ) {
                next.add(after(state -> state.endRead(block)));
            } else if (buffer.transfer == Transfer.WRITE) {
                next.add(after(state -> state.endWrite(block)));
            }
        });
        if (released < program.releases().size()) {
            next.add(after(state -> state.freeIfIdle(program.releases().get(state.released++))));
        }
        return next;
    }

    private ModelState after(Consumer<ModelState> step) {
        ModelState state = new ModelState(this);
        step.accept(state);
        // Asking for a sleeper that cannot be served changes nothing, so the model asks for all after every step.
        for (String name : List.copyOf(state.line)) {
            state.ask(state.clients.get(name));
        }
        return state;
    }

    private void run(Client client) {
        Command command = client.command();
        switch (command.verb()) {
            case "getblk", "bread", "breada" -> ask(client);
            case "put" -> {
                client.drafts.put(client.current(), command.operands().get(0));
                client.returns();
            }
            case "use" -> {
                client.drafts.put(client.meant(), client.drafts.remove(client.meant()));
                client.returns();
            }
            case "add" -> {
                client.drafts.compute(
                        client.current(),
                        (block, before) -> Long.toString(Long.parseLong("0" + before) + command.number(0)));
                client.returns();
            }
            case "brelse" -> release(client);
            case "bdwrite", "bawrite", "bwrite" -> write(client);
            case "sync" -> sync(client);
            default -> throw new IllegalArgumentException(command.verb());
        }
    }

    private void ask(Client client) {
        Command command = client.command();
        long block = command.number(0);
        client.waitsFor = getblk(block);
        if (client.waitsFor != Wait.NOTHING) {
            if (program.fifo() && !line.contains(client.name)) {
                line.add(client.name);
            }
            return;
        }
        justWokeSomebody |= line.remove(client.name);
        Buffer buffer = cache.get(block);
        client.busyWith = block;
        client.drafts.put(block, buffer.text);
        if (buffer.valid || command.verb().equals("getblk")) {
            client.returns();
        } else {
            buffer.transfer = Transfer.READ;
            client.waitsFor = Wait.READ;
        }
        if (command.verb().equals("breada")) {
            long ahead = command.number(1);
            boolean there = cache.containsKey(ahead) && cache.get(ahead).valid;
            if (!there && getblk(ahead) == Wait.NOTHING) {
                cache.get(ahead).transfer = Transfer.READ;
            }
        }
    }

    /** Takes the block's buffer, or says what the caller would have to wait for. */
    private Wait getblk(long block) {
        if (cache.containsKey(block)) {
            return free.remove(Long.valueOf(block)) ? Wait.NOTHING : Wait.THIS_BUFFER;
        }
        while (!free.isEmpty()) {
            long head = free.remove(0);
            if (head == NONE || !cache.get(head).dirty) {
                cache.remove(head);
                cache.put(block, new Buffer());
                return Wait.NOTHING;
            }
            cache.get(head).old = true;
            cache.get(head).transfer = Transfer.WRITE;
        }
        return Wait.ANY_BUFFER;
    }

    private void release(Client client) {
        long block = client.meant();
        client.drafts.remove(block);
        client.returns();
        freeIfIdle(block);
    }

    /** brelse, once neither a process, the kernel nor the disk has the buffer. */
    private void freeIfIdle(long block) {
        Buffer buffer = cache.get(block);
        if (buffer.transfer != Transfer.NONE
                || kernelHolds(block)
                || clients.values().stream().anyMatch(client -> client.drafts.containsKey(block))) {
            return;
        }
        free.add(buffer.valid && !buffer.old ? free.size() : 0, block);
        buffer.old = false;
        for (Client client : clients.values()) {
            boolean concerned = client.waitsFor == Wait.ANY_BUFFER
                    || (client.waitsFor == Wait.THIS_BUFFER && client.command().number(0) == block);
            if (concerned && !program.fifo()) {
                client.waitsFor = Wait.NOTHING;
                justWokeSomebody = true;
            }
        }
    }

    private boolean kernelHolds(long block) {
        return program.cached().contains(block)
                && !program.free().contains(block)
                && !program.releases().subList(0, released).contains(block);
    }

    private void write(Client client) {
        client.busyWith = client.meant();
        Buffer buffer = cache.get(client.busyWith);
        if (buffer.transfer == Transfer.WRITE) {
            client.waitsFor = Wait.TURN_TO_WRITE;
            return;
        }
        buffer.text = client.drafts.get(client.busyWith);
        buffer.valid = true;
        buffer.dirty = true;
        String verb = client.command().verb();
        if (!verb.equals("bdwrite")) {
            buffer.transfer = Transfer.WRITE;
        }
        if (verb.equals("bwrite")) {
            client.waitsFor = Wait.OWN_WRITE;
        } else {
            release(client);
        }
    }

    private void sync(Client client) {
        cache.forEach((block, buffer) -> {
            if (buffer.dirty) {
                buffer.old |= free.remove(block);
                buffer.transfer = Transfer.WRITE;
                client.syncWaitsFor.add(block);
            }
        });
        client.waitsFor = Wait.SYNC;
        if (client.syncWaitsFor.isEmpty()) {
            client.returns();
        }
    }

    private void endRead(long block) {
        Buffer buffer = cache.get(block);
        buffer.transfer = Transfer.NONE;
        buffer.text = disk.getOrDefault(block, "");
        buffer.valid = true;
        for (Client client : clients.values()) {
            if (client.busyWith == block) {
                client.drafts.put(block, buffer.text);
                client.returns();
            }
        }
        freeIfIdle(block);
    }

    private void endWrite(long block) {
        Buffer buffer = cache.get(block);
        buffer.transfer = Transfer.NONE;
        buffer.dirty = false;
        disk.put(block, buffer.text);
        disk.values().remove("");
        freeIfIdle(block);
        for (Client client : clients.values()) {
            if (client.syncWaitsFor.remove(block) && client.syncWaitsFor.isEmpty()) {
                client.returns();
            } else if (client.busyWith == block && client.waitsFor == Wait.OWN_WRITE) {
                release(client);
            } else if (client.busyWith == block && client.waitsFor == Wait.TURN_TO_WRITE) {
                write(client);
            }
        }
    }

    /** Whether any group of sleepers waits only for buffers that its own members hold. It tries every group. */
    boolean isDeadlocked() {
        List<Client> sleepers = clients.values().stream()
                .filter(client -> client.waitsFor == Wait.THIS_BUFFER || client.waitsFor == Wait.ANY_BUFFER)
                .toList();
        for (long bits = 1; bits < 1 << sleepers.size(); bits++) {
            List<Client> group = BitSet.valueOf(new long[] {bits}).stream()
                    .mapToObj(sleepers::get)
                    .toList();
            List<Long> held = group.stream()
                    .flatMap(client -> client.drafts.keySet().stream())
                    .filter(block -> cache.get(block).transfer == Transfer.NONE)
                    .toList();
            if (group.stream()
                    .allMatch(client -> client.waitsFor == Wait.ANY_BUFFER
                            ? held.size() == program.buffers()
                            : held.contains(client.meant()))) {
                return true;
            }
        }
        return false;
    }

    Ending ending() {
        List<Long> dirty = new ArrayList<>();
        Map<Long, String> blocks = new TreeMap<>(disk);
        cache.forEach((block, buffer) -> {
            if (buffer.dirty) {
                dirty.add(block);
            }
            if (buffer.valid) {
                blocks.put(block, buffer.text);
            }
        });
        blocks.values().removeIf(String::isEmpty);
        Map<String, List<Long>> holders = new TreeMap<>();
        List<String> asleep = new ArrayList<>();
        clients.forEach((name, client) -> {
            if (!client.drafts.isEmpty()) {
                holders.put(name, client.drafts.keySet().stream().sorted().toList());
            }
            if (client.waitsFor != Wait.NOTHING) {
                asleep.add(name);
            }
        });
        return new Ending(free.stream().filter(block -> block != NONE).toList(), dirty, holders, asleep, blocks, disk);
    }
}
