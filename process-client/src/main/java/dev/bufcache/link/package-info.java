/** Internal. A process's side of the wire, under the public API and every tool. */
@NullMarked
package dev.bufcache.link;

import org.jspecify.annotations.NullMarked;
