/** Internal. The {@code workload} command: many client JVMs making random requests. */
@NullMarked
package dev.bufcache.tools.workload;

import org.jspecify.annotations.NullMarked;
