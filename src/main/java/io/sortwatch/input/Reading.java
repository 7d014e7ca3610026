package io.sortwatch.input;

import org.jspecify.annotations.Nullable;

/** What one record or row turned out to hold. */
public sealed interface Reading {
  /** The time of a record that has none, or whose time cannot be read. */
  long NO_TIME = -1;

  /** Returns epoch milliseconds, never negative, or {@link #NO_TIME}. */
  long timeMs();

  /**
   * One or more values of one group, in order. The array belongs to the receiver. If the selection
   * {@linkplain Selection#isRanked is ranked}, it holds packed sort keys, which are not numbers.
   */
  @SuppressWarnings("ArrayRecordComponent") // Read once on the hot path, and never compared.
  record Values(@Nullable String group, long timeMs, long[] values, Unit unit) implements Reading {}

  /** Nothing in the record is counted. The detail names the cause and the fix. */
  record Rejected(long timeMs, Fault fault, String detail) implements Reading {}

  /** The record is sound, and holds no value. */
  record Skipped(long timeMs, Blank blank) implements Reading {}

  /** Why a record is rejected. */
  enum Fault {
    MALFORMED,
    MISSING,
    LIMIT
  }

  /** Why a record holds no value. */
  enum Blank {
    TOMBSTONE,
    /** Also a change feed's record that is no change, such as a snapshot's row. */
    EMPTY_ARRAY
  }
}
