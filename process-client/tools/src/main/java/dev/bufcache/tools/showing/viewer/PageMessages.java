package dev.bufcache.tools.showing.viewer;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.bufcache.commands.output.JsonOutput;
import dev.bufcache.common.event.BufferState;
import dev.bufcache.common.event.Event;
import dev.bufcache.common.event.Json;
import dev.bufcache.common.event.PoolCopy;
import dev.bufcache.common.event.Report;
import dev.bufcache.common.narration.ProcessNames;
import dev.bufcache.common.narration.Sentence;
import dev.bufcache.common.narration.Teller;
import dev.bufcache.common.shm.Request;
import dev.bufcache.common.shm.Triplet;
import dev.bufcache.common.text.ProcessName;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/** Turns a handler's reports into the page's messages: each a JSON object on one line, with its sentence. */
public final class PageMessages {
    private static final int MOST_DRAWN = 64;
    private static final int MOST_BUSY = 256;
    private static final int HEAD_SHOWN = 10;

    private final Teller teller;

    public PageMessages(ProcessNames names) {
        teller = new Teller(
                new ProcessNames() {
                    @Override
                    public String process(int pid, String name) {
                        return names.process(pid, name);
                    }

                    @Override
                    public String withPid(int pid, String name) {
                        return names.withPid(pid, name);
                    }

                    // A scenario's process has its name everywhere on the page, also in triplets and pairs.
                    @Override
                    public String number(int pid) {
                        return names.label(pid, ProcessName.NONE);
                    }

                    @Override
                    public String writer(int pid) {
                        return names.writer(pid);
                    }
                },
                Teller.Length.FULL);
    }

    public String snapshot(Report.Snapshot snapshot, long missed) {
        teller.start(snapshot);
        PoolCopy now = teller.pool();
        return JsonOutput.text(json -> {
            json.writeStringField("type", "snapshot");
            json.writeNumberField("missed", missed);
            json.writeNumberField("queues", snapshot.setup().queues());
            json.writeStringField("bug", snapshot.setup().bug().word());
            sharedMemory(snapshot.shm(), json);
            if (isLarge(now)) {
                Json.summary(snapshot, json);
                Json.buffers(
                        "buffers",
                        now.buffers().stream()
                                .filter(BufferState::busy)
                                .limit(MOST_BUSY)
                                .toList(),
                        json);
                totals(now, json);
            } else {
                Json.snapshot(snapshot, json);
            }
        });
    }

    /** A snapshot of the pool after the last event. */
    public String present() {
        return snapshot(teller.pool().snapshot(), 0);
    }

    /** One message for each of the step's events. */
    public void step(List<Event> events, Consumer<String> out) {
        teller.tell(events, sentence -> out.accept(message(sentence)));
    }

    private String message(Sentence sentence) {
        Event event = sentence.event();
        PoolCopy now = teller.pool();
        return JsonOutput.text(json -> {
            Json.event(event, json);
            json.writeStringField("say", sentence.text());
            if (sentence.topic() == Sentence.Topic.PROTOCOL) {
                json.writeBooleanField("detail", true);
            }
            BufferState buffer = event.buffer();
            if (buffer != null) {
                json.writeStringField("text", now.buffers().get(buffer.index()).text());
            }
            Json.deadlock(now.deadlock(), json);
            if (event instanceof Event.Requested asked) {
                call(asked.triplet(), json);
            }
            if (buffer != null && isLarge(now)) {
                totals(now, json);
            }
        });
    }

    /** A scenario's names for these processes. Any other process has its name in each message. */
    public static void names(Collection<Integer> pids, ProcessNames names, JsonGenerator json) throws IOException {
        Json.object("names", json, () -> {
            for (int pid : pids) {
                String name = names.label(pid, ProcessName.NONE);
                if (!name.equals(Integer.toString(pid))) {
                    json.writeStringField(Integer.toString(pid), name);
                }
            }
        });
    }

    private static void sharedMemory(Report.SharedMemory shm, JsonGenerator json) throws IOException {
        Json.objects("triplets", json, shm.triplets(), triplet -> {
            Json.triplet(triplet, json);
            call(triplet, json);
        });
        Json.objects("pairs", json, shm.pairs(), pair -> {
            json.writeNumberField("slot", pair.slot());
            Json.numbers("pair", json, pair.pid(), pair.outcome());
        });
    }

    private static void call(long triplet, JsonGenerator json) throws IOException {
        Request request = Request.of(Triplet.type(triplet));
        if (request != null) {
            json.writeStringField("call", request.call(Triplet.argument(triplet)));
        }
    }

    private static boolean isLarge(PoolCopy pool) {
        return pool.buffers().size() > MOST_DRAWN;
    }

    private static void totals(PoolCopy pool, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("totals");
        json.writeNumberField("buffers", pool.buffers().size());
        json.writeNumberField("used", pool.usedBuffers());
        json.writeNumberField("busy", pool.busyBuffers());
        json.writeNumberField("delayed", pool.delayedWrites());
        Json.buffers("head", pool.freeList().limit(HEAD_SHOWN).toList(), json);
        json.writeEndObject();
    }
}
