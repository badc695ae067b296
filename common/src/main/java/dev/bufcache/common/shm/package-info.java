/** Internal. The memory-mapped file: its layout, shmP, shmM and the frames that hold block data. */
@NullMarked
package dev.bufcache.common.shm;

import org.jspecify.annotations.NullMarked;
