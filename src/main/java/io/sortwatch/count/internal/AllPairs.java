package io.sortwatch.count.internal;

/**
 * Counts by the definition, with no memory and no branch on a single pair. The sign of a difference
 * is the cheapest comparison, so it is used wherever the values are less than 2^63 apart.
 */
public final class AllPairs {
  /** Up to this many values, comparing pairs costs less than setting up anything else. */
  public static final int FEW = 32;

  private AllPairs() {}

  /** Counts a few values of any span. */
  public static long count(long[] values, int from, int to) {
    long inversions = 0;
    long largest = from < to ? values[from] : 0;
    long smallest = largest;
    for (int i = from + 1; i < to; i++) {
      long value = values[i];
      if (value >= largest) {
        largest = value;
      } else {
        smallest = Math.min(smallest, value);
        inversions +=
            largest - smallest >= 0
                ? above(values, from, i, value)
                : aboveInAnySpan(values, from, i, value);
      }
    }
    return inversions;
  }

  /** Returns how many of {@code values[from, to)} exceed a value less than 2^63 from each. */
  public static long above(long[] values, int from, int to, long value) {
    long count = 0;
    int i = from;
    for (int eights = (to - from) >>> 3; eights != 0; eights--, i += 8) {
      count += aboveInEight(values, i, value);
    }
    if (((to - i) & 4) != 0) {
      count += aboveInFour(values, i, value);
      i += 4;
    }
    for (; i < to; i++) {
      count += (value - values[i]) >>> 63;
    }
    return count;
  }

  /**
   * Does the same for the eight values at {@code from}, with no loop. Reading both ends first lets
   * the compiler drop the other bounds checks.
   */
  private static long aboveInEight(long[] values, int from, long value) {
    return ((value - values[from]) >>> 63)
        + ((value - values[from + 7]) >>> 63)
        + ((value - values[from + 1]) >>> 63)
        + ((value - values[from + 2]) >>> 63)
        + ((value - values[from + 3]) >>> 63)
        + ((value - values[from + 4]) >>> 63)
        + ((value - values[from + 5]) >>> 63)
        + ((value - values[from + 6]) >>> 63);
  }

  private static long aboveInFour(long[] values, int from, long value) {
    return ((value - values[from]) >>> 63)
        + ((value - values[from + 3]) >>> 63)
        + ((value - values[from + 1]) >>> 63)
        + ((value - values[from + 2]) >>> 63);
  }

  private static long aboveInAnySpan(long[] values, int from, int to, long value) {
    long count = 0;
    for (int i = from; i < to; i++) {
      count += Bits.below(value, values[i]);
    }
    return count;
  }
}
