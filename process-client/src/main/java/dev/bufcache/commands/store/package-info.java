/** Internal. The {@code store} command. */
@NullMarked
package dev.bufcache.commands.store;

import org.jspecify.annotations.NullMarked;
