package dev.bufcache.common.event;

/** What a sleeping process waits for. */
public enum Wait {
    /** Case 2: this buffer. */
    BUFFER,
    /** Case 5: any buffer. */
    ANY,
    IO
}
