/** Internal. Options that the handler's command shares with other commands, and the files that options name for output. */
@NullMarked
package dev.bufcache.common.cli;

import org.jspecify.annotations.NullMarked;
