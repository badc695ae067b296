package dev.bufcache.tools.traces.format;

import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a trace.
 *
 * @param format null to recognise it from the content
 * @param columns what each column of a table holds, or null
 * @param column which of a header's columns holds the address, or null
 * @param areAddresses whether the numbers of a list are byte addresses
 * @param asReads whether an operation that is not known may count as a read
 * @param writeOp the one operation that is a write, or null
 * @param skip how many lines to pass over at the start
 */
public record Hints(
        @Nullable Format format,
        @Nullable Columns columns,
        @Nullable String column,
        int blockSize,
        boolean areAddresses,
        boolean asReads,
        @Nullable String writeOp,
        int skip) {}
