/** Copies the immutable values of any package. Not API. */
@NullMarked
package io.sortwatch.internal;

import org.jspecify.annotations.NullMarked;
