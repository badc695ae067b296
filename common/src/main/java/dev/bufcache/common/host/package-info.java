/** Internal. Which operating system this is, and how to learn the state of another process on it. */
@NullMarked
package dev.bufcache.common.host;

import org.jspecify.annotations.NullMarked;
