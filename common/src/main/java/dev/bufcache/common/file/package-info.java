/** Internal. A cache's folder: the names, headers, locks and identities of its files. */
@NullMarked
package dev.bufcache.common.file;

import org.jspecify.annotations.NullMarked;
