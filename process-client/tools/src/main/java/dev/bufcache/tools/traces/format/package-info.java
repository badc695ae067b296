/** Internal. Reading block traces: one class for each format, and {@link dev.bufcache.tools.traces.format.Format} to list them. */
@NullMarked
package dev.bufcache.tools.traces.format;

import org.jspecify.annotations.NullMarked;
