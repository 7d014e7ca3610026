/**
 * Decides which windows hold a value. Time is always an argument.
 *
 * <p>{@link Windowing} has the settings, and {@link Timeline} applies them to one partition.
 */
@NullMarked
package io.sortwatch.window;

import org.jspecify.annotations.NullMarked;
