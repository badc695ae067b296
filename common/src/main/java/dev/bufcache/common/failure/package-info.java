/** Internal. The exception for every failure that a user must be told of. It carries a message and an exit status. */
@NullMarked
package dev.bufcache.common.failure;

import org.jspecify.annotations.NullMarked;
