/** Small array and word routines that the counter is built from. Not API. */
@NullMarked
package io.sortwatch.count.internal;

import org.jspecify.annotations.NullMarked;
