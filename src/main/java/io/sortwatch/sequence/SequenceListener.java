package io.sortwatch.sequence;

/**
 * Hears where each event in a sequence happened. An event is reported once the evidence settles it,
 * which may be some values later, so offsets need not rise from call to call.
 *
 * <p>Numbers are unwrapped, and can be compared only between two restarts. An offset is the one
 * given with the value, or {@link SequenceTracker#NO_OFFSET}.
 */
public interface SequenceListener {
  /** The series has had this number before. */
  default void onDuplicate(long number, long offset) {}

  /** The value at this offset showed that {@code from} to {@code to}, inclusive, are absent. */
  default void onGap(long from, long to, long offset) {}

  /** A number of an earlier gap arrived, in the gap's window or a later one. */
  default void onFill(long number, long offset) {}

  /**
   * The gap {@code from} to {@code to} was no loss: the value after it was an outlier, as the value
   * at this offset showed.
   */
  default void onGapWithdrawn(long from, long to, long offset) {}

  /** The counter began again. The number and offset are those of its first value to arrive. */
  default void onRestart(long number, long offset) {}
}
