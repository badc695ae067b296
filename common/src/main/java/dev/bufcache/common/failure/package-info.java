/** Internal. The one exception, which carries a message for the user and an exit status. */
@NullMarked
package dev.bufcache.common.failure;

import org.jspecify.annotations.NullMarked;
