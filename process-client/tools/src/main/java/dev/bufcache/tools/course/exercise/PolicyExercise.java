package dev.bufcache.tools.course.exercise;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.bufcache.common.event.Json;
import dev.bufcache.tools.showing.output.Passage;
import dev.bufcache.tools.traces.policy.PolicyKind;
import dev.bufcache.tools.traces.policy.PolicyOptions;
import dev.bufcache.tools.traces.policy.PolicyTable;
import dev.bufcache.tools.traces.policy.References;
import dev.bufcache.tools.traces.policy.Simulation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A reference string. What does each policy evict, and how often does it miss? */
final class PolicyExercise implements Exercise {
    private final PolicyOptions options;
    private final int buffers;
    private final List<Integer> references;
    private final Map<PolicyKind, List<Simulation.Step>> runs = new LinkedHashMap<>();

    PolicyExercise(PolicyOptions options, List<PolicyKind> policies, int buffers, References references) {
        this.options = options;
        this.buffers = buffers;
        this.references =
                IntStream.range(0, references.size()).mapToObj(references::get).toList();
        policies.forEach(policy ->
                runs.put(policy, options.simulation(policy, buffers, references).steps()));
    }

    @Override
    public List<Passage> rules() {
        return List.of(new Passage.Items(
                "The cache starts empty, and its buffers fill in order. When a block misses and every buffer is in use:",
                runs.keySet().stream().map(options::definition).toList()));
    }

    @Override
    public List<Passage> question() {
        return List.of(
                new Passage.Paragraph("A cache has " + buffers + " buffers, and gets these references:"),
                new Passage.Paragraph(Part.join(references, " ")),
                new Passage.Paragraph("For each policy ("
                        + runs.keySet().stream().map(policy -> policy.title).collect(Collectors.joining(", "))
                        + "), which blocks are evicted, and in which order? How many references miss?"));
    }

    @Override
    public List<Part> parts() {
        List<Part> parts = new ArrayList<>();
        runs.forEach((policy, steps) -> {
            List<Integer> evicted = steps.stream()
                    .map(Simulation.Step::evicted)
                    .filter(block -> block != Simulation.NONE)
                    .toList();
            parts.add(new Part(
                    policy.title + ", blocks evicted",
                    Part.Form.DIGITS,
                    evicted,
                    given -> firstMistake(policy, steps, given)));
            parts.add(new Part(
                    policy.title + ", misses",
                    Part.Form.NUMBER,
                    List.of(buffers + evicted.size()),
                    given -> List.of(
                            new Passage.Paragraph(
                                    "The first " + buffers + " misses fill the empty buffers, and each of the other "
                                            + evicted.size() + " evicts a block."),
                            table(policy, steps))));
        });
        return parts;
    }

    private List<Passage> firstMistake(PolicyKind policy, List<Simulation.Step> steps, List<Integer> given) {
        int evictions = 0;
        for (int i = 0; i < steps.size(); i++) {
            Simulation.Step step = steps.get(i);
            if (step.evicted() == Simulation.NONE) {
                continue;
            } else if (evictions == given.size() || given.get(evictions) != step.evicted()) {
                return List.of(
                        new Passage.Paragraph(
                                "The first difference is at reference " + (i + 1) + ", where block " + step.block()
                                        + " misses. " + policy.title + " evicts " + policy.victim + ", which is block "
                                        + step.evicted()
                                        + (evictions == given.size()
                                                ? ". Your list has ended there."
                                                : ". You have block " + given.get(evictions) + ".")),
                        table(policy, steps.subList(0, i + 1)));
            }
            evictions++;
        }
        return List.of(
                new Passage.Paragraph("Your first " + evictions + " blocks are right, but no more are evicted."),
                table(policy, steps));
    }

    private static PolicyTable table(PolicyKind policy, List<Simulation.Step> steps) {
        return new PolicyTable(policy, steps, Integer::toString);
    }

    @Override
    public List<Passage> working() {
        List<Passage> working = new ArrayList<>();
        runs.forEach((policy, steps) -> {
            working.add(new Passage.Paragraph(policy.title + " evicts " + policy.victim + "."));
            working.addAll(table(policy, steps).withNotes());
        });
        return working;
    }

    @Override
    public String workspace() {
        return runs.entrySet().stream()
                .map(run -> "<div><p>" + run.getKey().title + "</p>"
                        + table(run.getKey(), run.getValue()).html(false) + "</div>")
                .collect(Collectors.joining("", "<div class='workspace'>", "</div>"));
    }

    @Override
    public void write(JsonGenerator json) throws IOException {
        json.writeNullField("scenario");
        json.writeNumberField("buffers", buffers);
        Json.numbers("references", json, references);
    }
}
