/** Internal. The disk image, the writer process that writes it, and the recovery of delayed writes. */
@NullMarked
package dev.bufcache.handler.disk;

import org.jspecify.annotations.NullMarked;
