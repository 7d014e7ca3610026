/** How {@code run} tells the topology of its monitors. */
@NullMarked
package io.sortwatch.streams.internal;

import org.jspecify.annotations.NullMarked;
