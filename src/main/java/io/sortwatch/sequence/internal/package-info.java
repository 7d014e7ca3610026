/** Arithmetic for counters that wrap around. Not API. */
@NullMarked
package io.sortwatch.sequence.internal;

import org.jspecify.annotations.NullMarked;
