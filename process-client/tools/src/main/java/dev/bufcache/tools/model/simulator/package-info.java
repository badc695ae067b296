/** Internal. Runs a scenario on the product's own pool, with simulated processes and a simulated disk. */
@NullMarked
package dev.bufcache.tools.model.simulator;

import org.jspecify.annotations.NullMarked;
