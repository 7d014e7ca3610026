/** Writes text for people. */
@NullMarked
package io.sortwatch.text.internal;

import org.jspecify.annotations.NullMarked;
