package dev.bufcache.tools.traces.policy;

import dev.bufcache.common.failure.Failure;
import java.util.Arrays;

/** A list of ints, one for each request of a trace. It is kept in chunks, so that growing copies nothing. */
final class IntChunks {
    private static final int CHUNK_BITS = 16;
    private static final int CHUNK = 1 << CHUNK_BITS;
    private static final int MOST = Integer.MAX_VALUE - CHUNK;

    private int[][] chunks = {new int[16]};
    private int size;

    void add(int value) {
        int chunk = size >>> CHUNK_BITS;
        if (size == MOST) {
            throw Failure.usage(
                    "The optimum and --policy are limited to " + MOST + " requests. Give --lru-only without --policy.");
        } else if (chunk == chunks.length) {
            chunks = Arrays.copyOf(chunks, chunk + 1);
            chunks[chunk] = new int[CHUNK];
        } else if (size == chunks[0].length) {
            // The first chunk starts small, since most reference strings are short.
            chunks[0] = Arrays.copyOf(chunks[0], 2 * size);
        }
        set(size++, value);
    }

    void set(int index, int value) {
        chunks[index >>> CHUNK_BITS][index & (CHUNK - 1)] = value;
    }

    int get(int index) {
        return chunks[index >>> CHUNK_BITS][index & (CHUNK - 1)];
    }

    int size() {
        return size;
    }
}
