package dev.bufcache.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A process that a test has started, with what it has printed so far. */
public final class Run {
    public final Process process;
    private final Path out;
    private final Path err;

    Run(ProcessBuilder builder, Path out, Path err) throws IOException {
        this.out = out;
        this.err = err;
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    }

    public int pid() {
        return (int) process.pid();
    }

    public byte[] bytes() throws IOException {
        return Files.readAllBytes(out);
    }

    public String out() throws IOException {
        return new String(bytes(), UTF_8);
    }

    public String err() throws IOException {
        return Files.readString(err);
    }

    public JsonNode json() throws IOException {
        return json(0);
    }

    public JsonNode json(int status) throws IOException {
        return new ObjectMapper().readTree(exits(status).out());
    }

    public Run type(String text) throws IOException {
        process.getOutputStream().write(text.getBytes(UTF_8));
        process.getOutputStream().flush();
        return this;
    }

    public Run input(String text) throws IOException {
        type(text).process.getOutputStream().close();
        return this;
    }

    public Run prints(String text) throws IOException {
        Rig.until(text + " is printed", () -> !process.isAlive() || out().contains(text));
        assertThat(out()).as(err()).contains(text);
        return this;
    }

    /** No command may end with a stack trace. */
    public Run exits(int status) throws IOException {
        Rig.until("the process exits", () -> !process.isAlive());
        assertThat(process.exitValue()).as(err() + out()).isEqualTo(status);
        assertThat(err()).doesNotContain("\tat ");
        return this;
    }

    public Run fails(int status, String... words) throws IOException {
        assertThat(exits(status).err()).contains(words);
        return this;
    }

    public void kill() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }

    /** Ends a handler as its user would. */
    public Run terminate() throws IOException {
        process.toHandle().destroy();
        return exits(0);
    }
}
