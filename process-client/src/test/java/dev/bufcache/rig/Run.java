package dev.bufcache.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.function.ThrowingSupplier;

/** A command that a test has started, with what it has printed so far. */
public final class Run {
    private interface Output {
        byte[] read() throws IOException;
    }

    /** Null if the command ran in the test's own JVM. */
    public final Process process;

    private final Output out;
    private final Output err;
    private final IntSupplier status;

    Run(ProcessBuilder builder, Path out, Path err) throws IOException {
        this.out = () -> Files.readAllBytes(out);
        this.err = () -> Files.readAllBytes(err);
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        status = process::exitValue;
    }

    private Run(ByteArrayOutputStream out, ByteArrayOutputStream err, int status) {
        this.out = out::toByteArray;
        this.err = err::toByteArray;
        this.status = () -> status;
        process = null;
    }

    /** Runs a command in this JVM, with standard streams of its own. */
    public static Run here(String input, ThrowingSupplier<Integer> command) {
        InputStream realIn = System.in;
        PrintStream realOut = System.out;
        PrintStream realErr = System.err;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        System.setIn(new ByteArrayInputStream(input.getBytes(UTF_8)));
        System.setOut(new PrintStream(out, true, UTF_8));
        System.setErr(new PrintStream(err, true, UTF_8));
        try {
            int status = assertTimeoutPreemptively(Rig.PATIENCE, command);

            return new Run(out, err, status);
        } finally {
            System.setIn(realIn);
            System.setOut(realOut);
            System.setErr(realErr);
        }
    }

    boolean isAlive() {
        return process != null && process.isAlive();
    }

    public int pid() {
        return (int) process.pid();
    }

    public byte[] bytes() throws IOException {
        return out.read();
    }

    public String out() throws IOException {
        return new String(bytes(), UTF_8);
    }

    public String err() throws IOException {
        return new String(err.read(), UTF_8);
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

    /** False if it ends without printing the text. */
    public boolean getsToPrint(String text) throws IOException {
        Rig.until(text + " is printed", () -> !isAlive() || out().contains(text));
        return out().contains(text);
    }

    public Run prints(String text) throws IOException {
        getsToPrint(text);
        assertThat(out()).as(err()).contains(text);
        return this;
    }

    /** For a command that may first run Maven, or wait for another test's Maven. That can take any time, and downloads. */
    public Run afterBuilding() {
        process.onExit().join();
        return this;
    }

    /** No command may end with a stack trace. */
    public Run exits(int status) throws IOException {
        Rig.until("the process exits", () -> !isAlive());
        assertThat(this.status.getAsInt()).as(err() + out()).isEqualTo(status);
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
