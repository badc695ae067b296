/** Internal. The words that every process shares: blocks, limits, failures and the cache's folder. */
@NullMarked
package dev.bufcache.common;

import org.jspecify.annotations.NullMarked;
