/** Internal. The handler's end of the event stream: recording events, and handing them to observers that may be slow. */
@NullMarked
package dev.bufcache.handler.observe;

import org.jspecify.annotations.NullMarked;
