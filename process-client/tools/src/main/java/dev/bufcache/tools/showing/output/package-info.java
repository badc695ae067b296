/** Internal. Documents for a terminal or a page, the shell of every page, and the progress bar. */
@NullMarked
package dev.bufcache.tools.showing.output;

import org.jspecify.annotations.NullMarked;
