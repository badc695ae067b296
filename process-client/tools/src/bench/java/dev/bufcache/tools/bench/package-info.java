/** Internal. The {@code bench} command. It runs only in a checkout. */
@NullMarked
package dev.bufcache.tools.bench;

import org.jspecify.annotations.NullMarked;
