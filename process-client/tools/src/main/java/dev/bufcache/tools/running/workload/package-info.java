/** Internal. Adds {@code --html} to the core's {@code workload} command. */
@NullMarked
package dev.bufcache.tools.running.workload;

import org.jspecify.annotations.NullMarked;
