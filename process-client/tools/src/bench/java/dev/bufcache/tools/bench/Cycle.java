package dev.bufcache.tools.bench;

/** Goes round the first so many blocks. */
final class Cycle {
    private int block;

    int next(int blocks) {
        block = block + 1 >= blocks ? 0 : block + 1;
        return block;
    }
}
