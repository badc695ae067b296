/** Internal. The linked lists that the pool, and each copy of it, is made of. */
@NullMarked
package dev.bufcache.common.lists;

import org.jspecify.annotations.NullMarked;
