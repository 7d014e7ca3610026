/**
 * Reads the selected parts of a record. Not API.
 *
 * <p>Read {@code SelectionView}, then {@code RecordParser}. It finds each part with {@code
 * PayloadReader}, and reads it with {@code ValueReader}, {@code TextValues} or {@code TimeReader}.
 * {@code PlainJson} and {@code PlainIntegers} are fast paths, which may only decline. {@code
 * Unreadable} says what is wrong. Nothing here depends on the file package.
 */
@NullMarked
package io.sortwatch.input.internal;

import org.jspecify.annotations.NullMarked;
