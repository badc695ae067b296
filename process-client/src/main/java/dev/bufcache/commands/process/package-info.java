/** Internal. How a command and the processes that it has started come to an end. */
@NullMarked
package dev.bufcache.commands.process;

import org.jspecify.annotations.NullMarked;
