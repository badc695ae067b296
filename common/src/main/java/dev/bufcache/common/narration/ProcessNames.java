package dev.bufcache.common.narration;

/** What the narration calls processes. A scenario uses its own names and no pids, so that every run reads the same. */
public interface ProcessNames {
    ProcessNames PIDS = new ProcessNames() {};

    /** In a sentence. */
    default String process(int pid) {
        return "process " + pid;
    }

    /** In a drawing. */
    default String label(int pid) {
        return Integer.toString(pid);
    }

    /** In a triplet or a pair. */
    default String number(int pid) {
        return Integer.toString(pid);
    }

    default String writer(int pid) {
        return pid == 0 ? "the writer" : "the writer (pid " + pid + ")";
    }
}
