/**
 * Measures how far one sequence is from sorted.
 *
 * <p>Start with {@link Inversions} and {@link Measures}. {@link InversionCounter} chooses the
 * method, and {@code docs/algorithm.md} has the bounds.
 */
@NullMarked
package io.sortwatch.count;

import org.jspecify.annotations.NullMarked;
