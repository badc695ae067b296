/** Internal. The {@code replay} and {@code curve} commands. */
@NullMarked
package dev.bufcache.tools.trace;

import org.jspecify.annotations.NullMarked;
