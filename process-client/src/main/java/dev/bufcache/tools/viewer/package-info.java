/** Internal. The page: served live by {@code watch}, or written with a recording by {@code --html}. */
@NullMarked
package dev.bufcache.tools.viewer;

import org.jspecify.annotations.NullMarked;
