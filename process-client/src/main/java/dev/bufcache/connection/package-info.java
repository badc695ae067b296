/** Internal. A process's side of the wire: it sends triplets, sleeps, and reads answers and reports. */
@NullMarked
package dev.bufcache.connection;

import org.jspecify.annotations.NullMarked;
