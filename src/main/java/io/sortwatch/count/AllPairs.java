package io.sortwatch.count;

/**
 * Counts by the definition, with no memory and no branch on a single pair. The sign of a difference
 * is the cheapest comparison, so it is used wherever the values are less than 2^63 apart.
 */
final class AllPairs {
  private AllPairs() {}

  /** Counts a few values of any span. */
  static long count(long[] values, int from, int to) {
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
  static long above(long[] values, int from, int to, long value) {
    long count = 0;
    int i = from;
    for (int fours = (to - from) >>> 2; fours != 0; fours--, i += 4) {
      count +=
          ((value - values[i]) >>> 63)
              + ((value - values[i + 1]) >>> 63)
              + ((value - values[i + 2]) >>> 63)
              + ((value - values[i + 3]) >>> 63);
    }
    for (; i < to; i++) {
      count += (value - values[i]) >>> 63;
    }
    return count;
  }

  private static long aboveInAnySpan(long[] values, int from, int to, long value) {
    long count = 0;
    for (int i = from; i < to; i++) {
      count += Bits.below(value, values[i]);
    }
    return count;
  }
}
