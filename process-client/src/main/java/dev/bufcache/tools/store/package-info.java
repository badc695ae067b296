/** Internal. The {@code store} command. */
@NullMarked
package dev.bufcache.tools.store;

import org.jspecify.annotations.NullMarked;
