/** Internal. Writes a command's result as JSON. */
@NullMarked
package dev.bufcache.commands.output;

import org.jspecify.annotations.NullMarked;
