package dev.bufcache.tools.model.language;

import dev.bufcache.common.block.Block;
import dev.bufcache.common.launch.Settings;
import dev.bufcache.common.shm.Request;
import dev.bufcache.common.text.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks the steps against the set-up and against each other, before anything starts. */
final class StepChecker {
    private StepChecker() {}

    static void check(List<Step> steps, Setup setup, Set<String> callers) {
        Settings settings = setup.settings();
        Set<Long> kernelHolds = new HashSet<>(settings.get(Settings.CACHED));
        settings.get(Settings.FREE).forEach(kernelHolds::remove);
        for (Step step : steps) {
            if (step instanceof Step.Call call) {
                call.instruction().blocks().forEach(block -> setup.use(block, step.place()));
            } else if (step instanceof Step.Kernel kernel) {
                setup.use(kernel.block(), step.place());
                if (kernel.request() == Request.KERNEL_RELEASE && !kernelHolds.remove(kernel.block())) {
                    throw step.place()
                            .mistake(
                                    "The kernel does not hold block " + Block.name(kernel.block())
                                            + " here. It holds those that are cached but not free, until each is released. A process releases with: NAME: brelse");
                }
            } else if (step instanceof Step.Send send) {
                checkKnown(send.process(), callers, step.place());
            } else if (step instanceof Step.Crash) {
                kernelHolds.clear();
            } else if (step instanceof Step.Expect expect) {
                expect.conditions().forEach(condition -> check(condition, setup, callers, step.place()));
            } else if (step instanceof Step.Rule rule) {
                rule.conditions().forEach(condition -> check(condition, setup, callers, step.place()));
            }
        }
    }

    private static void check(Condition condition, Setup setup, Set<String> callers, Step.Place place) {
        int queues = setup.settings().queueCount();
        if (condition instanceof Condition.Holds holds) {
            checkKnown(holds.process(), callers, place);
        } else if (condition instanceof Condition.Sleeps sleeps) {
            checkKnown(sleeps.process(), callers, place);
        } else if (condition instanceof Condition.Contents contents) {
            setup.use(contents.block(), place);
        } else if (condition instanceof Condition.HashQueue list && list.queue() >= queues) {
            throw place.mistake("There is no queue " + list.queue() + ". Name one from 0 to " + (queues - 1) + ".");
        }
    }

    private static void checkKnown(String process, Set<String> callers, Step.Place place) {
        if (!callers.contains(process)) {
            throw place.mistake("No process " + Text.quote(process) + " is ever given a command."
                    + (callers.isEmpty()
                            ? " Give it one first."
                            : " Name one of: " + String.join(", ", callers) + "."));
        }
    }
}
