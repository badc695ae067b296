package dev.bufcache.commands.narration;

import dev.bufcache.common.text.ProcessName;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --name}: what the narration, {@code status} and the live page call a client. */
public final class NameOption {
    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "What the handler calls this process (default: P1, P2 and so on).")
    private @Nullable String name;

    public String wanted() {
        return name == null ? ProcessName.NONE : ProcessName.check(name);
    }
}
