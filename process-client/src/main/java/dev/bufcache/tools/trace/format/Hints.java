package dev.bufcache.tools.trace.format;

import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a trace.
 *
 * @param format null to recognise it from the content
 * @param columns what each column of a table holds, or null
 * @param column which of a header's columns holds the address, or null
 * @param asReads whether reads and writes are all the same to the caller
 */
public record Hints(
        @Nullable Format format,
        @Nullable Columns columns,
        @Nullable String column,
        int blockSize,
        boolean asReads) {}
