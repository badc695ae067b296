/** Internal. The page that draws a pool, and the recording of a run that it steps through. */
@NullMarked
package dev.bufcache.tools.showing.viewer;

import org.jspecify.annotations.NullMarked;
