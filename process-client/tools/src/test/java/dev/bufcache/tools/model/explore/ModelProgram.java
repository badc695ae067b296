package dev.bufcache.tools.model.explore;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A scenario as plain data, so that the model does not depend on the product's reader. */
record ModelProgram(
        int buffers,
        int queues,
        boolean fifo,
        int holds,
        List<Long> cached,
        List<Long> free,
        List<Long> dirty,
        List<Long> releases,
        Map<String, List<Command>> processes) {

    record Command(String verb, List<String> operands) {
        static Command of(String line) {
            List<String> words = List.of(line.split(" "));
            return new Command(words.get(0), words.subList(1, words.size()));
        }

        long number(int index) {
            return Long.parseLong(operands.get(index));
        }
    }

    ModelProgram withOtherWakeUpRule() {
        return new ModelProgram(buffers, queues, !fifo, holds, cached, free, dirty, releases, processes);
    }

    /** The scenario file. */
    String text() {
        List<String> lines = new ArrayList<>();
        lines.add("buffers " + buffers);
        lines.add("queues " + queues);
        lines.add("wakeup " + (fifo ? "fifo" : "all"));
        lines.add("holds " + holds);
        if (!cached.isEmpty()) {
            lines.add(line("cached", cached));
            lines.add(line("free", free));
            lines.add(line("dirty", dirty));
        }
        processes.forEach((name, commands) ->
                commands.forEach(command -> lines.add(line(name + ": " + command.verb(), command.operands()))));
        releases.forEach(block -> lines.add("release " + block));
        return String.join("\n", lines) + "\n";
    }

    static String line(String start, List<?> words) {
        return start + words.stream().map(word -> " " + word).collect(joining());
    }
}
