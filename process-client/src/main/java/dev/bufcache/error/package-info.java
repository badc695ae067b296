/** Public API. The exceptions of {@code dev.bufcache.client} and {@code dev.bufcache.store}. */
@NullMarked
package dev.bufcache.error;

import org.jspecify.annotations.NullMarked;
