package dev.bufcache.commands.output;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.bufcache.common.event.Json;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** Writes one JSON object. */
public final class JsonOutput {
    /** Writes the fields of an open object. */
    public interface Fields {
        void write(JsonGenerator json) throws IOException;
    }

    private JsonOutput() {}

    public static String text(Fields fields) {
        StringWriter text = new StringWriter();
        try {
            write(fields, Json.to(text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    static void write(Fields fields, JsonGenerator json) throws IOException {
        try (json) {
            json.writeStartObject();
            fields.write(json);
            json.writeEndObject();
        }
    }
}
