/** Internal. Reading block traces: one class for each format, and {@link dev.bufcache.tools.trace.format.Format} to list them. */
@NullMarked
package dev.bufcache.tools.trace.format;

import org.jspecify.annotations.NullMarked;
