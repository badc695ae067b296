/** Internal. Circular doubly linked lists: those of the pool, of each copy of it, and of the policies. */
@NullMarked
package dev.bufcache.common.lists;

import org.jspecify.annotations.NullMarked;
