/** Internal. The endless loop: triplets in, pairs out, and the comings and goings of clients. */
@NullMarked
package dev.bufcache.handler.loop;

import org.jspecify.annotations.NullMarked;
