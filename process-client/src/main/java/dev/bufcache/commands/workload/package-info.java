/** Internal. The {@code workload} command: many client JVMs making random requests. */
@NullMarked
package dev.bufcache.commands.workload;

import org.jspecify.annotations.NullMarked;
