/** Internal. The textbook's algorithms, behind {@link dev.bufcache.handler.pool.Kernel}. Nothing here knows of sockets, clocks, threads or printing. */
@NullMarked
package dev.bufcache.handler.pool;

import org.jspecify.annotations.NullMarked;
