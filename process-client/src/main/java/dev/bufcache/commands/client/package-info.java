/** Internal. The {@code client} command: one process, one request, as in the original. */
@NullMarked
package dev.bufcache.commands.client;

import org.jspecify.annotations.NullMarked;
