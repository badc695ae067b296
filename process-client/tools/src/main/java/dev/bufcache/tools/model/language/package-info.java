/** Internal. The language of scenario files. It turns text into steps, and uses no file. */
@NullMarked
package dev.bufcache.tools.model.language;

import org.jspecify.annotations.NullMarked;
