package dev.bufcache.tools.scenario;

import dev.bufcache.common.narration.Terminal;
import dev.bufcache.tools.viewer.HtmlOption;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code demo}. */
@Command(
        name = "demo",
        description = "A narrated tour of getblk's five cases, on real processes.",
        footer = {"%nExample:", "  ./run.sh demo --step"})
public final class DemoCommand implements Callable<Integer> {
    /** On a terminal, long enough for the eye to see each step arrive. */
    private static final long PACE = TimeUnit.MILLISECONDS.toNanos(1100);

    @Mixin
    private StepOption step;

    @Mixin
    private HtmlOption html;

    @Override
    public Integer call() throws IOException {
        new Runner(
                        BuiltIn.read("demo"),
                        true,
                        step.or(() -> LockSupport.parkNanos(Terminal.OUT ? PACE : 0)),
                        System.out::println)
                .run(html);
        System.out.print("""

                What to try next:
                  ./run.sh demo --step            this tour again, at your own pace
                  ./run.sh demo --html demo.html  the same as pictures, to step through
                  ./run.sh scenario --list        the textbook's examples, races and starvation
                  ./run.sh handler                then, in other terminals: ./run.sh client
                """);
        return 0;
    }
}
