/**
 * The public types that turn a record, or a file's row, into a reading.
 *
 * <p>Read {@code Selection}, which holds the options, then {@code RecordReader} and {@code
 * Reading}. For files, start at {@code InputFile}. The work is done in the internal packages.
 */
@NullMarked
package io.sortwatch.input;

import org.jspecify.annotations.NullMarked;
