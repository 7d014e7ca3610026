package io.sortwatch.count.internal.stages;

/** Counts the inversions of a sequence of small digits, many digits to a word operation. */
interface DigitStep {
  /** Returns the most bits that a digit may have: 8 or fewer. */
  int maxWidth();

  /**
   * Returns the inversions of {@code digits[0, size)}, which are unsigned numbers of {@code width}
   * bits, and sets {@code histogram[d]} to the number of times that each such digit d occurs.
   */
  long count(byte[] digits, int size, int width, int[] histogram);
}
