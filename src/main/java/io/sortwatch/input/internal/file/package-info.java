/**
 * Turns a file into rows. Not API.
 *
 * <p>Read {@code LayoutChooser} first. It chooses a layout from the head of the file and the {@code
 * RowRequest}, and that layout's reader gives each {@code Row}. {@code RowReader} then reads a row
 * as a record would be read.
 */
@NullMarked
package io.sortwatch.input.internal.file;

import org.jspecify.annotations.NullMarked;
