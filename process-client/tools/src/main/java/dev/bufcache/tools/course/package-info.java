/** Internal. What a student works with: the lab, the playground and the exercises. */
@NullMarked
package dev.bufcache.tools.course;

import org.jspecify.annotations.NullMarked;
