/** Internal. Reads the lines that users write, and suggests the word that they meant. */
@NullMarked
package dev.bufcache.commands.input;

import org.jspecify.annotations.NullMarked;
