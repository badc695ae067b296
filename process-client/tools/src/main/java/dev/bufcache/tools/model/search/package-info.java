/** Internal. Tries every order of a run's steps. It knows nothing of the pool's code. */
@NullMarked
package dev.bufcache.tools.model.search;

import org.jspecify.annotations.NullMarked;
