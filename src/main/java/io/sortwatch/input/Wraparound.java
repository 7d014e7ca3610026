package io.sortwatch.input;

import io.sortwatch.sequence.internal.NumberLine;

/** Serial-number arithmetic (RFC 1982), for counters that start again at 0 after 2^bits - 1. */
public final class Wraparound {
  private Wraparound() {}

  /**
   * Replaces each value by the number that has the same low bits and lies nearest to the largest
   * value so far. A value exactly half the range away is taken to be behind.
   *
   * @param anchor the largest value before these, already unwrapped, or else {@code values[0]}
   */
  public static void unwrap(long[] values, int bits, long anchor) {
    if (bits < 1 || bits > Long.SIZE) {
      throw new IllegalArgumentException("A counter has 1 to 64 bits, not " + bits + ".");
    }

    long largest = anchor;
    for (int i = 0; i < values.length; i++) {
      long ahead = NumberLine.ahead(values[i], largest, bits);
      values[i] = largest + ahead;
      largest += Math.max(ahead, 0);
    }
  }
}
