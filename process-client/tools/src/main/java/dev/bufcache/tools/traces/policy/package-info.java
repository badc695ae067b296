/** Internal. Replacement policies, which exist only to be compared. The handler's own is the textbook's LRU. */
@NullMarked
package dev.bufcache.tools.traces.policy;

import org.jspecify.annotations.NullMarked;
