/** Internal. Events as sentences, and the pool as a drawing, for a terminal. */
@NullMarked
package dev.bufcache.common.narration;

import org.jspecify.annotations.NullMarked;
