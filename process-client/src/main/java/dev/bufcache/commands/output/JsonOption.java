package dev.bufcache.commands.output;

import dev.bufcache.common.event.Json;
import dev.bufcache.common.host.Host;
import java.io.IOException;
import picocli.CommandLine.Option;

/** {@code --json}: one object on standard output, and nothing else. */
public final class JsonOption {
    @Option(names = "--json", description = "Print one JSON document.")
    private boolean given;

    public boolean isGiven() {
        return given;
    }

    public void print(JsonOutput.Fields fields) throws IOException {
        // PowerShell reads a pipe in a code page of its own, in which only ASCII is safe.
        JsonOutput.write(fields, Json.to(System.out).setHighestNonEscapedChar(Host.WINDOWS ? 127 : 0));
        System.out.println();
    }
}
