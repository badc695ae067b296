package dev.bufcache.tools.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.cli.DirOption;
import dev.bufcache.common.cli.DurationConverter;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.launch.Jvm;
import dev.bufcache.common.launch.Settings;
import dev.bufcache.common.narration.Terminal;
import dev.bufcache.common.text.Durations;
import dev.bufcache.common.text.Text;
import dev.bufcache.connection.CacheClient;
import dev.bufcache.tools.input.Lines;
import dev.bufcache.tools.narration.ClientNarrator;
import dev.bufcache.tools.process.Exit;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code client}. */
@Command(
        name = "client",
        description = "One process, one request: asks for a block, sleeps if refused, holds, releases and exits.",
        footer = {"%nExample:", "  ./run.sh client 5 W --data hello --hold 2s"})
public final class ClientCommand implements Callable<Integer> {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "BLOCK",
            description = "18, or 1:18 for device 1. Asked for if not given.")
    private @Nullable String block;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "R|W",
            description = "R prints the block's text. W releases it as a delayed write.")
    private @Nullable String mode;

    @Option(
            names = "--data",
            paramLabel = "TEXT",
            description = "What W writes (default: what the block holds already).")
    private @Nullable String data;

    @Option(
            names = "--hold",
            paramLabel = "T",
            converter = DurationConverter.OrOff.class,
            description =
                    "How long to keep the buffer, or off for ever (default: the handler's hold time, or 10s if it has none).")
    private @Nullable Long holdMillis;

    @Option(
            names = "--timeout",
            paramLabel = "T",
            converter = DurationConverter.OrOff.class,
            description = "Give up after waiting this long (default: never).")
    private long timeoutMillis = Durations.OFF;

    @Mixin
    private DirOption dir;

    private final ClientNarrator narrator = new ClientNarrator(System.out::println);
    private final Lines input = new Lines(System.in, "standard input", 1024);

    @Override
    public Integer call() throws IOException {
        // Mistakes in the arguments are told first, whether or not a handler is running.
        Long given = block == null ? null : Block.parse(block);
        Boolean givenWrites = mode == null ? (data == null ? null : Boolean.TRUE) : Boolean.valueOf(writes(mode));
        if (data != null && Boolean.FALSE.equals(givenWrites)) {
            throw Failure.usage("--data is for writing. Use W in place of R, or leave --data out.");
        }
        try (CacheClient client = CacheClient.attach(dir.folder(), timeoutMillis, narrator)) {
            byte[] bytes = data == null ? null : data.getBytes(UTF_8);
            client.geometry().checkFits(bytes == null ? 0 : bytes.length);
            if (given == null || givenWrites == null) {
                Exit.whenHandlerGoes(dir.folder());
            }
            long wanted = given != null
                    ? client.geometry().check(given)
                    : prompt("Block number (0 to " + (client.geometry().blocks() - 1) + "): ", text -> client.geometry()
                            .check(Block.parse(text)));
            boolean writes = givenWrites != null ? givenWrites : prompt("Read or write (R/W): ", ClientCommand::writes);
            use(client, wanted, writes, bytes);
        }
        return 0;
    }

    private void use(CacheClient client, long wanted, boolean writes, byte @Nullable [] bytes) {
        String name = "block " + Block.name(wanted);
        say("Process " + Jvm.pid() + " wants to " + (writes ? "write " : "read ") + name + ".");
        if (bytes == null) {
            client.bread(wanted);
        } else {
            client.breadEvenIfCorrupt(wanted);
            client.held().put(bytes);
        }
        if (!writes) {
            String text = Text.ofBlock(client.held().read());
            say(text.isEmpty() ? "The block is empty: all zeros." : "The block's text:");
            if (!text.isEmpty()) {
                System.out.println(text);
            }
        }
        long limit = client.header().holdMillis();
        long hold = holdMillis != null ? holdMillis : limit == Durations.OFF ? Settings.HOLD_MILLIS.byDefault() : limit;
        if (hold != 0) {
            say("Holding " + name + " in buffer " + client.held().index()
                    + (hold == Durations.OFF ? " until Ctrl-C." : " for " + Durations.format(hold) + "."));
            client.hold(hold);
        }
        if (writes) {
            client.bdwrite();
        } else {
            client.brelse();
        }
        say("Released " + name + (writes ? " as a delayed write: it goes to disk when its buffer is needed." : "."));
    }

    private <T> T prompt(String question, Function<String, T> parse) throws IOException {
        while (true) {
            System.out.print(question);
            System.out.flush();
            String answer = input.next();
            if (answer == null || !Terminal.IN) {
                System.out.println();
            }
            if (answer == null) {
                throw Failure.usage(
                        "The input ended before the question was answered. Give the request as arguments, such as: ./run.sh client 5 R");
            }
            try {
                if (!Lines.strip(answer).isEmpty()) {
                    return parse.apply(Lines.strip(answer));
                }
            } catch (Failure e) {
                Exit.say(e.getMessage());
            }
        }
    }

    private static boolean writes(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "r", "read" -> false;
            case "w", "write" -> true;
            default -> throw Failure.usage(Text.quote(text) + " is neither R nor W. Use R to read or W to write.");
        };
    }

    private void say(String sentence) {
        narrator.say(Terminal.Style.PLAIN, sentence);
    }
}
