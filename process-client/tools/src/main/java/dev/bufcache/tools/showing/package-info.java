/** Internal. How the tools show their results, on a terminal and as pages. */
@NullMarked
package dev.bufcache.tools.showing;

import org.jspecify.annotations.NullMarked;
