/** Internal. How a command and the processes that it has started come to an end. */
@NullMarked
package dev.bufcache.tools.process;

import org.jspecify.annotations.NullMarked;
