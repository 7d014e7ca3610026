/** The adaptive inversion counter, and the other measures of one sequence. */
@NullMarked
package io.sortwatch.count;

import org.jspecify.annotations.NullMarked;
