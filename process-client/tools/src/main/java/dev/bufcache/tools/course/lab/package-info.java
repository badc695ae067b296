/** Internal. The lab: a student's own getblk, compiled and run beside the product's. */
@NullMarked
package dev.bufcache.tools.course.lab;

import org.jspecify.annotations.NullMarked;
