package dev.bufcache.tools.traces.format;

/** Takes a trace, one block at a time. */
public interface Accesses {
    enum Kind {
        READ,
        /** It replaces the whole block. */
        WRITE,
        /** It changes part of the block, so the rest must be read first. */
        PARTIAL_WRITE
    }

    /** Volumes are numbered from 0, as they first appear. {@code block} is unsigned. */
    void access(int volume, long block, Kind kind);
}
