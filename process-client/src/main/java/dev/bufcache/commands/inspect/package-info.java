/** Internal. The {@code status} and {@code shm} commands, which look and change nothing. */
@NullMarked
package dev.bufcache.commands.inspect;

import org.jspecify.annotations.NullMarked;
