/** Internal. What differs between operating systems. */
@NullMarked
package dev.bufcache.common.host;

import org.jspecify.annotations.NullMarked;
