/** Public API. A client of a running handler: start at {@link dev.bufcache.client.BufferCache}. */
@NullMarked
package dev.bufcache.client;

import org.jspecify.annotations.NullMarked;
