/** How {@code run} hands the topology its monitors and its records. */
@NullMarked
package io.sortwatch.streams.internal;

import org.jspecify.annotations.NullMarked;
