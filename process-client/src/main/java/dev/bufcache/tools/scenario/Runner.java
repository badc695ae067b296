package dev.bufcache.tools.scenario;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.event.BufferState;
import dev.bufcache.common.event.Counter;
import dev.bufcache.common.event.Picture;
import dev.bufcache.common.event.ProcessState;
import dev.bufcache.common.failure.Failure;
import dev.bufcache.common.narration.Narrator;
import dev.bufcache.common.narration.Terminal;
import dev.bufcache.common.text.Text;
import dev.bufcache.tools.narration.CounterTable;
import dev.bufcache.tools.process.Children;
import dev.bufcache.tools.shell.Instruction;
import dev.bufcache.tools.viewer.HtmlOption;
import dev.bufcache.tools.viewer.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;

/** Performs a scenario's steps on a stage, and narrates them. */
final class Runner {
    private final Scenario scenario;
    private final boolean withPids;
    private final Runnable beforeAction;
    private final Cast cast;
    private final Narrator narrator;
    private boolean inComment;
    private int met;

    /** {@code beforeAction} may wait, for a key or for the reader. */
    Runner(Scenario scenario, boolean withPids, Runnable beforeAction) {
        this.scenario = scenario;
        this.withPids = withPids;
        this.beforeAction = beforeAction;
        cast = new Cast(withPids);
        narrator = new Narrator(System.out::println, cast);
    }

    void run(HtmlOption html) throws IOException {
        Recording recording =
                html.recording(Path.of(scenario.name()).getFileName().toString(), cast);
        try (Children children = new Children();
                Stage stage = new Stage(scenario.settings(), children, cast, narrator, recording)) {
            scenario.opening().forEach(comment -> comment(comment, recording));
            recording.captionStart();
            if (withPids) {
                System.out.println("The handler is pid " + stage.handlerPid() + ", and it has forked "
                        + cast.writer(stage.picture().writerPid()) + ".");
            }
            narrator.draw();
            inComment = false;
            try {
                for (Step step : scenario.steps()) {
                    performAt(step, stage, recording);
                }
                summarise(stage.picture());
            } finally {
                // The run up to a failed expectation is just what its author wants to look at.
                html.write(recording);
            }
        }
    }

    private void performAt(Step step, Stage stage, Recording recording) throws IOException {
        try {
            perform(step, stage, recording);
        } catch (Failure e) {
            throw new Failure(e.kind(), step.place().says(e.getMessage()));
        }
    }

    private void perform(Step step, Stage stage, Recording recording) throws IOException {
        String text = Text.printable(step.place().text());
        if (step instanceof Step.Comment) {
            if (!inComment) {
                System.out.println();
            }
            comment(text, recording);
            return;
        }
        if (step instanceof Step.ExpectList expect) {
            Expectations.check(expect, stage.picture());
            confirm(text);
        } else if (step instanceof Step.ExpectProcess expect) {
            Expectations.check(expect, stage);
            confirm(text);
        } else {
            beforeAction.run();
            System.out.println((inComment ? "" : "\n") + Terminal.Style.BOLD.on("> " + text));
            recording.step(text);
            act(step, stage);
            narrator.drawIfChanged();
        }
        inComment = false;
    }

    private void act(Step step, Stage stage) throws IOException {
        if (step instanceof Step.Call call) {
            call(living(call.process(), stage), call.instruction(), stage);
        } else if (step instanceof Step.Send send) {
            signal(living(send.process(), stage), send.signal(), stage);
        } else if (step instanceof Step.Kernel kernel) {
            if (!stage.asKernel(kernel.request(), kernel.block())) {
                String inFlight = stage.picture().buffers().stream()
                        .filter(BufferState::io)
                        .map(buffer -> Block.name(buffer.block()))
                        .collect(Collectors.joining(" "));
                throw Failure.usage("Block " + Block.name(kernel.block()) + " has no I/O in flight to complete. "
                        + (inFlight.isEmpty() ? "None has, so take this step out." : "These have: " + inFlight));
            }
        } else {
            narrator.draw();
        }
    }

    private Actor living(String name, Stage stage) {
        Actor actor = stage.find(name);
        if (actor == null) {
            actor = stage.start(name);
            System.out.println(
                    name + " starts, as a JVM of its own" + (withPids ? " with pid " + actor.pid : "") + ".");
        } else if (actor.ended) {
            throw Failure.usage(name + " has ended, and can do nothing more. Use a new name for a new process.");
        }
        return actor;
    }

    private void call(Actor actor, Instruction instruction, Stage stage) throws IOException {
        Optional<ProcessState> asleep = stage.asleep(actor);
        if (asleep.isPresent()) {
            throw Failure.usage(actor.name + " sleeps " + Expectations.reason(asleep.get())
                    + ", and cannot take a command. Add the step that wakes it first.");
        } else if (actor.isPaused()) {
            throw Failure.usage(actor.name + " is paused, and cannot take a command. Add first: resume " + actor.name);
        }
        switch (instruction.verb()) {
            case QUIT -> {
                stage.call(actor, instruction);
                stage.kill(actor);
            }
            case STATUS -> {
                // The client's own status would show pids, which differ from run to run.
                narrator.draw();
                CounterTable.of(stage.picture()::count).forEach(System.out::println);
            }
            default -> stage.call(actor, instruction).forEach(System.out::println);
        }
    }

    private void signal(Actor actor, Step.Signal signal, Stage stage) throws IOException {
        if (signal == Step.Signal.KILL) {
            stage.kill(actor);
        } else if (actor.isPaused() == (signal == Step.Signal.PAUSE)) {
            throw Failure.usage(actor.name + (actor.isPaused() ? " is paused already" : " is not paused")
                    + ". Take this step out.");
        } else if (signal == Step.Signal.PAUSE) {
            actor.pause();
        } else {
            stage.resume(actor);
        }
    }

    private void comment(String text, Recording recording) {
        inComment = true;
        recording.comment(Text.printable(text));
        Terminal.fold("# ", Text.printable(text)).forEach(line -> System.out.println(Terminal.Style.MAGENTA.on(line)));
    }

    private void confirm(String text) {
        met++;
        if (!withPids) {
            System.out.println(Terminal.Style.GREEN.on("ok: " + text));
        }
    }

    private void summarise(Picture end) {
        System.out.println("\nDone: " + Text.count(end.count(Counter.REQUESTS), "request") + ", "
                + Text.count(end.count(Counter.HITS), "hit") + ", "
                + Text.count(end.count(Counter.DISK_READS), "disk read") + ", "
                + Text.count(end.count(Counter.DISK_WRITES), "disk write") + "; " + Text.count(met, "expectation")
                + " met.");
    }
}
