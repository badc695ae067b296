/** Internal. Block numbers, and the sizes that a disk and a pool may have. */
@NullMarked
package dev.bufcache.common.block;

import org.jspecify.annotations.NullMarked;
