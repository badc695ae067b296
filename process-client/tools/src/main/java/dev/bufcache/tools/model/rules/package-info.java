/** Internal. The rules that every run must keep, whether its processes are real or simulated. */
@NullMarked
package dev.bufcache.tools.model.rules;

import org.jspecify.annotations.NullMarked;
