package io.sortwatch.input;

/**
 * A row of a file that could not be used.
 *
 * @param excerpt the start of the row, escaped for a terminal
 */
public record SkippedRow(long line, String detail, String excerpt) {}
