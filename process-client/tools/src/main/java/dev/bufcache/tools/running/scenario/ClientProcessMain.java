package dev.bufcache.tools.running.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bufcache.commands.calls.Instruction;
import dev.bufcache.commands.shell.Shell;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.file.Folder;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.text.ProcessName;
import dev.bufcache.connection.RequestChannel;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Path;

/** A scenario's client JVM. It answers its start, and each line of the shell's language, with output and a verdict. */
public final class ClientProcessMain {
    static final String OK = "ok";
    static final String OUTPUT = "output ";
    static final String ERROR = "error ";

    private ClientProcessMain() {}

    /** The arguments are the cache's folder, and how many buffers the process may hold. */
    public static void main(String[] args) throws IOException {
        Jvm.configureOwn();
        PrintStream out = Jvm.output();
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        Folder folder = new Folder(Path.of(args[0]));
        // It never releases by itself, not even after an error: that would be a step which no line has asked for.
        try {
            Shell shell = new Shell(
                    folder,
                    ProcessName.NONE,
                    Integer.parseInt(args[1]),
                    "holds",
                    RequestChannel.Listener.NONE,
                    text -> out.println(OUTPUT + text));
            out.println(OK);
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                shell.run(Instruction.parse(line));
                out.println(OK);
            }
        } catch (Failure e) {
            out.println(ERROR + e.getMessage());
            in.transferTo(Writer.nullWriter());
        }
    }
}
