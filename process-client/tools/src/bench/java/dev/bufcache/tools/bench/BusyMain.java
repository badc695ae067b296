package dev.bufcache.tools.bench;

import dev.bufcache.common.launch.Jvm;

/** Keeps one processor busy, as a student's browser does, until its parent ends it or dies. */
public final class BusyMain {
    private static volatile boolean wanted = true;

    private BusyMain() {}

    public static void main(String[] args) {
        Jvm.whenInputEnds(() -> wanted = false);
        Jvm.output().println("busy");
        while (wanted) {
            // This is the work.
        }
    }
}
