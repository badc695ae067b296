package dev.bufcache.commands.output;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.bufcache.common.event.Json;
import dev.bufcache.common.host.Host;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** {@code --json}: one object on standard output, and nothing else. */
public final class JsonOutput {
    /** Writes the fields of an open object. */
    public interface Fields {
        void write(JsonGenerator json) throws IOException;
    }

    private JsonOutput() {}

    public static void print(Fields fields) throws IOException {
        // PowerShell reads a pipe in a code page of its own, in which only ASCII is safe.
        write(fields, Json.to(System.out).setHighestNonEscapedChar(Host.WINDOWS ? 127 : 0));
        System.out.println();
    }

    public static String text(Fields fields) {
        StringWriter text = new StringWriter();
        try {
            write(fields, Json.to(text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(Fields fields, JsonGenerator json) throws IOException {
        try (json) {
            json.writeStartObject();
            fields.write(json);
            json.writeEndObject();
        }
    }
}
