/** Internal. The core's commands, each in a package below this one, and the {@link dev.bufcache.commands.Program} that runs them. */
@NullMarked
package dev.bufcache.commands;

import org.jspecify.annotations.NullMarked;
