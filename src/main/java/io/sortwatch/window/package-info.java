/** Which windows a value joins and when they close. Time is always an argument. */
@NullMarked
package io.sortwatch.window;

import org.jspecify.annotations.NullMarked;
