package dev.bufcache.tools.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bufcache.commands.process.ChildProcesses;
import dev.bufcache.common.launch.Jvm;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a process uses, seen from outside. A figure that this system cannot give is NaN. */
final class ResourceUsage {
    private ResourceUsage() {}

    static double residentMegabytes(long pid) {
        return megabytes(pid, "VmRSS");
    }

    static double peakMegabytes(long pid) {
        return megabytes(pid, "VmHWM");
    }

    private static double megabytes(long pid, String field) {
        try {
            String status = Files.readString(Path.of("/proc", Long.toString(pid), "status"));
            return find(field + ":\\s*([0-9]+) kB", status) * 1024 / 1e6;
        } catch (IOException endedOrNotLinux) {
            return Double.NaN;
        }
    }

    static double processorSeconds(long pid) {
        return ProcessHandle.of(pid)
                .flatMap(process -> process.info().totalCpuDuration())
                .map(time -> time.toNanos() / 1e9)
                .orElse(Double.NaN);
    }

    static double allocatedHere() {
        return (double) ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean())
                .getCurrentThreadAllocatedBytes();
    }

    /** The bytes that a JVM's main thread has allocated, to the nearest unit that a thread dump shows. */
    static double allocatedBy(long pid, ChildProcesses children) throws IOException {
        Path jcmd = Path.of(Jvm.executable()).resolveSibling("jcmd");
        Process dump = children.start(new ProcessBuilder(jcmd.toString(), Long.toString(pid), "Thread.print", "-e")
                .redirectErrorStream(true));
        return Pattern.compile("\"loop and reads .*? allocated=([0-9]+)([BKMG])")
                .matcher(new String(dump.getInputStream().readAllBytes(), UTF_8))
                .results()
                .mapToDouble(found -> Long.parseLong(found.group(1)) * Math.pow(1024, "BKMG".indexOf(found.group(2))))
                .reduce(Double::sum)
                .orElse(Double.NaN);
    }

    private static double find(String pattern, String text) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        return found.find() ? Double.parseDouble(found.group(1)) : Double.NaN;
    }
}
