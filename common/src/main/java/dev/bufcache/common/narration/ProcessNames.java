package dev.bufcache.common.narration;

/** What the narration calls processes. A scenario uses its own names and no pids, so that every run reads the same. */
public interface ProcessNames {
    /** The name that each process has from its handler, or else its pid. */
    ProcessNames OWN = new ProcessNames() {};

    /** In a sentence. */
    default String process(int pid, String name) {
        return name.isEmpty() ? "process " + pid : name;
    }

    /** In a drawing. */
    default String label(int pid, String name) {
        return name.isEmpty() ? Integer.toString(pid) : name;
    }

    /** Where the reader may want to kill the process. */
    default String withPid(int pid, String name) {
        return name.isEmpty() ? process(pid, name) : name + " (pid " + pid + ")";
    }

    /** In a triplet or a pair. */
    default String number(int pid) {
        return Integer.toString(pid);
    }

    default String writer(int pid) {
        return pid == 0 ? "the writer" : "the writer (pid " + pid + ")";
    }
}
