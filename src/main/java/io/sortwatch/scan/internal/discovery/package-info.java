/**
 * Finds what carries a topic's order, from a sample.
 *
 * <p>Start with {@link Discovery}. {@code SampleTable} opens the records into a {@code
 * SampleColumn} for each field and header. {@code Trend} says how a column moves within the series
 * of a {@code Grouping}, {@code CandidateSearch} picks each column's grouping and ranks the
 * columns, and {@code FieldName} adds what a name suggests. {@code Advice} says what to try when
 * nothing rises.
 */
@NullMarked
package io.sortwatch.scan.internal.discovery;

import org.jspecify.annotations.NullMarked;
