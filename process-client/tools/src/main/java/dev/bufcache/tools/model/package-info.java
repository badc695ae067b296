/** Internal. The scenario language, the rules of a run, and the simulator, which runs the pool with no real process. */
@NullMarked
package dev.bufcache.tools.model;

import org.jspecify.annotations.NullMarked;
