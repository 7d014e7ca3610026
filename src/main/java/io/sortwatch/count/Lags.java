package io.sortwatch.count;

/** How far values lie below the largest before them. */
final class Lags {
  private Lags() {}

  /** Returns {@code largest - value}, saturating at 2^63-1, for {@code value <= largest}. */
  static long of(long largest, long value) {
    long lag = largest - value;
    return lag < 0 ? Long.MAX_VALUE : lag;
  }

  /**
   * Returns the {@code k}-th largest lag, in linear time and with a buffer of 2k lags. Whenever it
   * fills, one selection discards the smaller half. Later lags must exceed the smallest one kept.
   */
  static long kthLargest(long[] values, int k) {
    // The upper half starts as k lags of 0, so values that are in order need not be stored.
    long[] kept = new long[2 * k];
    int free = k;
    long smallestKept = 0;
    long largest = Long.MIN_VALUE;
    for (long value : values) {
      largest = Math.max(largest, value);
      long lag = of(largest, value);
      if (lag > smallestKept) {
        kept[--free] = lag;
        if (free == 0) {
          smallestKept = Introselect.select(kept, 0, kept.length, k);
          free = k;
        }
      }
    }
    return Introselect.select(kept, free, kept.length, k);
  }
}
