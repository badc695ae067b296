/** Internal. Writes a command's result as JSON or as a page. */
@NullMarked
package dev.bufcache.tools.output;

import org.jspecify.annotations.NullMarked;
