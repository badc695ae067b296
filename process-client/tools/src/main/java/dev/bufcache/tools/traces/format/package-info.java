/** Internal. Reads block traces. {@link dev.bufcache.tools.traces.format.Format} lists the formats. */
@NullMarked
package dev.bufcache.tools.traces.format;

import org.jspecify.annotations.NullMarked;
