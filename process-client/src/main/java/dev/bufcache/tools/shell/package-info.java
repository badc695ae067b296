/** Internal. The {@code shell} command, and the command language that scenarios share with it. */
@NullMarked
package dev.bufcache.tools.shell;

import org.jspecify.annotations.NullMarked;
