/** Internal. Starting JVMs: their flags, and the settings that a handler is started with. */
@NullMarked
package dev.bufcache.common.launch;

import org.jspecify.annotations.NullMarked;
