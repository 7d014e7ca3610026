/**
 * Counts nearly sorted input faster than the paper's two stages would. Not API.
 *
 * <p>Read {@link FastCounter} first. Each shortcut gives the exact count in linear time, or
 * declines and leaves the input to the two stages.
 */
@NullMarked
package io.sortwatch.count.internal.shortcuts;

import org.jspecify.annotations.NullMarked;
