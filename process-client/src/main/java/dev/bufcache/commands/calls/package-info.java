/** Internal. The calls that a process can make, as a user types them in the shell or writes them in a scenario. */
@NullMarked
package dev.bufcache.commands.calls;

import org.jspecify.annotations.NullMarked;
