/** Internal. The entry point of every command. Each tool has a package of its own below this one. */
@NullMarked
package dev.bufcache.tools;

import org.jspecify.annotations.NullMarked;
