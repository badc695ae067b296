/** Internal. The {@code explore} command: it runs a scenario's programs in every order, on the product's own pool. */
@NullMarked
package dev.bufcache.tools.model.explore;

import org.jspecify.annotations.NullMarked;
