/** Internal. Transfers in flight: simulated delays, the reading thread and the handler's side of the writer. */
@NullMarked
package dev.bufcache.handler.io;

import org.jspecify.annotations.NullMarked;
