/** Internal. Options that the handler's command and the tools share. */
@NullMarked
package dev.bufcache.common.cli;

import org.jspecify.annotations.NullMarked;
