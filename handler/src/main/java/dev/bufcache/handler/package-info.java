/** Internal. A handler's life: taking the folder, recovering, running the loop and stopping. */
@NullMarked
package dev.bufcache.handler;

import org.jspecify.annotations.NullMarked;
