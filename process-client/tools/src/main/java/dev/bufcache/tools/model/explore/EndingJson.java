package dev.bufcache.tools.model.explore;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.Json;
import dev.bufcache.tools.model.simulator.Ending;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** An ending, as {@code explore --json} gives it. */
final class EndingJson {
    private EndingJson() {}

    /** Where a process may hold several buffers, each holder has a list. */
    static void write(Ending ending, boolean several, JsonGenerator json) throws IOException {
        write("free", ending.free(), json);
        write("dirty", ending.dirty(), json);
        json.writeObjectFieldStart("holders");
        for (Map.Entry<String, List<Long>> holder : ending.holders().entrySet()) {
            if (several) {
                write(holder.getKey(), holder.getValue(), json);
            } else {
                json.writeFieldName(holder.getKey());
                write(holder.getValue().get(0), json);
            }
        }
        json.writeEndObject();
        Json.strings("asleep", json, ending.asleep());
        write("blocks", ending.blocks(), json);
        write("disk", ending.disk(), json);
    }

    private static void write(String name, List<Long> list, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart(name);
        for (long block : list) {
            write(block, json);
        }
        json.writeEndArray();
    }

    private static void write(String name, Map<Long, String> texts, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart(name);
        for (Map.Entry<Long, String> text : texts.entrySet()) {
            json.writeStringField(Block.name(text.getKey()), text.getValue());
        }
        json.writeEndObject();
    }

    /** A number, or on another device a string such as "1:18". */
    private static void write(long block, JsonGenerator json) throws IOException {
        if (Block.device(block) == 0) {
            json.writeNumber(block);
        } else {
            json.writeString(Block.name(block));
        }
    }
}
