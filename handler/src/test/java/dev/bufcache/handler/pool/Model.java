package dev.bufcache.handler.pool;

import dev.bufcache.common.shm.Request;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The textbook with plain lists and linear searches. It shares no code with the pool. Processes are numbers from 1. */
final class Model {
    static final class Buf {
        long block = -1;
        int holder;
        boolean valid;
        boolean io;
        boolean old;
    }

    record Ask(Request request, long block, long ahead) {}

    final List<Buf> all = new ArrayList<>();
    final List<Buf> free = new ArrayList<>();
    final List<Buf> dirty = new ArrayList<>();

    /** Every hashed buffer, in the order in which they got their blocks. */
    final List<Buf> hashed = new ArrayList<>();

    /** Those whom getblk refused, longest first, and the buffer that each sleeps on: null for any. */
    final Map<Integer, Buf> sleepers = new LinkedHashMap<>();

    private final Map<Integer, Ask> asks = new HashMap<>();
    private final Map<Integer, Request> deferred = new HashMap<>();
    private final Set<Integer> inBwrite = new HashSet<>();
    private final boolean fifo;

    Model(int buffers, boolean fifo) {
        this.fifo = fifo;
        Stream.generate(Buf::new).limit(buffers).forEach(all::add);
        free.addAll(all);
    }

    void ask(int process, Ask ask) {
        asks.put(process, ask);
        Buf buf = getblk(ask.block());
        if (buf == null) {
            sleepers.put(process, find(ask.block()));
            return;
        }
        sleepers.remove(process);
        buf.holder = process;
        buf.io = !buf.valid && ask.request() != Request.GETBLK;
        Buf next = ask.request() == Request.BREADA ? find(ask.ahead()) : null;
        if (ask.request() == Request.BREADA && (next == null || !next.valid)) {
            next = getblk(ask.ahead());
            if (next != null) {
                next.io = true;
            }
        }
    }

    private Buf getblk(long block) {
        Buf found = find(block);
        if (found != null) {
            return free.remove(found) ? found : null;
        }
        while (!free.isEmpty()) {
            Buf head = free.remove(0);
            if (!dirty.contains(head)) {
                hashed.remove(head);
                hashed.add(head);
                head.block = block;
                head.valid = false;
                return head;
            }
            head.io = true;
            head.old = true;
        }
        return null;
    }

    void release(int process) {
        deferred.remove(process);
        inBwrite.remove(process);
        sleepers.remove(process);
        Buf buf = heldBy(process);
        if (buf != null) {
            buf.holder = 0;
            if (!buf.io) {
                brelse(buf);
            }
        }
    }

    void write(int process, Request request) {
        Buf buf = heldBy(process);
        if (buf.io) {
            deferred.put(process, request);
            return;
        }
        buf.valid = true;
        if (!dirty.contains(buf)) {
            dirty.add(buf);
        }
        buf.io = request != Request.RELEASE;
        if (request == Request.BWRITE) {
            inBwrite.add(process);
        } else {
            release(process);
        }
    }

    void sync() {
        for (Buf buf : dirty) {
            buf.old |= free.remove(buf);
            buf.io = true;
        }
    }

    void readDone(int index, boolean good) {
        Buf buf = all.get(index);
        buf.io = false;
        buf.valid = good;
        if (!good || buf.holder == 0) {
            buf.holder = 0;
            brelse(buf);
        }
    }

    void writeDone(int index, boolean good) {
        Buf buf = all.get(index);
        buf.io = false;
        if (good) {
            dirty.remove(buf);
        } else if (buf.old) {
            buf.old = false;
            sleepers.values().removeIf(Objects::isNull);
        }
        if (buf.holder == 0) {
            brelse(buf);
        } else if (deferred.containsKey(buf.holder)) {
            write(buf.holder, deferred.remove(buf.holder));
        } else if (inBwrite.contains(buf.holder)) {
            release(buf.holder);
        }
    }

    private void brelse(Buf buf) {
        free.add(buf.valid && !buf.old ? free.size() : 0, buf);
        buf.old = false;
        for (int process : List.copyOf(sleepers.keySet())) {
            Buf awaited = sleepers.get(process);
            if (awaited != null && awaited != buf) {
                continue;
            }
            if (!fifo) {
                sleepers.remove(process);
            } else if (awaited != null || !free.isEmpty()) {
                ask(process, asks.get(process));
            }
        }
    }

    private Buf find(long block) {
        return all.stream().filter(buf -> buf.block == block).findAny().orElse(null);
    }

    private Buf heldBy(int process) {
        return all.stream().filter(buf -> buf.holder == process).findAny().orElse(null);
    }
}
