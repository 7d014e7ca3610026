/** The topology, its processor, and the state that it stores. */
@NullMarked
package io.sortwatch.streams;

import org.jspecify.annotations.NullMarked;
