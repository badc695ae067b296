/** Internal. The {@code scenario} and {@code demo} commands: situations written down, and run on real processes. */
@NullMarked
package dev.bufcache.tools.scenario;

import org.jspecify.annotations.NullMarked;
