/** Internal. Reads what users type, and makes their text safe to show. */
@NullMarked
package dev.bufcache.common.text;

import org.jspecify.annotations.NullMarked;
