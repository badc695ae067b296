/** Internal. What is built on the core for a course. The five packages below this one group the tools by what they do. */
@NullMarked
package dev.bufcache.tools;

import org.jspecify.annotations.NullMarked;
