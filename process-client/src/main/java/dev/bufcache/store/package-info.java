/** Public API. A persistent store of 1,024-byte blocks on top of the cache: see {@link dev.bufcache.store.BlockStore}. */
@NullMarked
package dev.bufcache.store;

import org.jspecify.annotations.NullMarked;
