/** Internal. Events as sentences, for every account of a run, and the pool as a drawing for a terminal. */
@NullMarked
package dev.bufcache.common.narration;

import org.jspecify.annotations.NullMarked;
