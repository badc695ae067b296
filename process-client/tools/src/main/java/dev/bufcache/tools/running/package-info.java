/** Internal. Tools that run real processes, or follow them. */
@NullMarked
package dev.bufcache.tools.running;

import org.jspecify.annotations.NullMarked;
