/** Internal. Tells a client's side of a request, and the counters, in words. */
@NullMarked
package dev.bufcache.commands.narration;

import org.jspecify.annotations.NullMarked;
