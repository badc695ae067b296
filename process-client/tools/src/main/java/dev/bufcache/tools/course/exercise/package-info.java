/** Internal. Makes questions from a seed, works them, marks answers, and writes sheets and question banks. */
@NullMarked
package dev.bufcache.tools.course.exercise;

import org.jspecify.annotations.NullMarked;
