/** Internal. The {@code replay}, {@code curve} and {@code table} commands, which count what a trace of block requests costs. */
@NullMarked
package dev.bufcache.tools.traces;

import org.jspecify.annotations.NullMarked;
