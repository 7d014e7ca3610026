/** Turns a record or a file's row into a group, a time and values, or a reason to reject it. */
@NullMarked
package io.sortwatch.input;

import org.jspecify.annotations.NullMarked;
