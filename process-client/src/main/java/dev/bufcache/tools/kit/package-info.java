/** Internal. What the tools share: reading users' text, child processes, and ending with a message. */
@NullMarked
package dev.bufcache.tools.kit;

import org.jspecify.annotations.NullMarked;
