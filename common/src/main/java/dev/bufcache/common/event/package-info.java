/** Internal. The typed event stream that a handler reports, its encodings, and the picture that follows from it. */
@NullMarked
package dev.bufcache.common.event;

import org.jspecify.annotations.NullMarked;
