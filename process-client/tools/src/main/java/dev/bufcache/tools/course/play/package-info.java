/** Internal. The playground: one page in which the student is the scheduler. It runs the simulator, compiled to JavaScript. */
@NullMarked
package dev.bufcache.tools.course.play;

import org.jspecify.annotations.NullMarked;
