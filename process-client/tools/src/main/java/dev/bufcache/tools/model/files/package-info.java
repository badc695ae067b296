/** Internal. Finds the scenario that a user names: a file, or one of those that come with bufcache. */
@NullMarked
package dev.bufcache.tools.model.files;

import org.jspecify.annotations.NullMarked;
