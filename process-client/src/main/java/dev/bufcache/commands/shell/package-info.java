/** Internal. The {@code shell} command: a client that takes the textbook's calls as commands. */
@NullMarked
package dev.bufcache.commands.shell;

import org.jspecify.annotations.NullMarked;
