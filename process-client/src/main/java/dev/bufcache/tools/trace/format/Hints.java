package dev.bufcache.tools.trace.format;

import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a trace.
 *
 * @param format null to recognise it from the content
 * @param column which of a table's columns holds the address, or null
 */
public record Hints(@Nullable Format format, @Nullable String column, int blockSize, boolean asReads) {}
