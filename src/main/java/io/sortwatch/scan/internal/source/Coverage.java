package io.sortwatch.scan.internal.source;

/**
 * How much of a topic's history a scan saw.
 *
 * @param fromBeginning whether no record came before the range
 * @param toEnd whether no record has come after it
 * @param unbroken false if records of the range were deleted before they could be read
 */
public record Coverage(boolean fromBeginning, boolean toEnd, boolean unbroken) {}
