package dev.bufcache.tools.bench;

/** The empty JVM that start-up is compared with. */
public final class EmptyMain {
    private EmptyMain() {}

    public static void main(String[] args) {}
}
