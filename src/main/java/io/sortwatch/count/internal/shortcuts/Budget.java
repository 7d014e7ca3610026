package io.sortwatch.count.internal.shortcuts;

import io.sortwatch.count.internal.stages.BucketCount;

/** What a shortcut may spend, and how it says that it would spend more. */
final class Budget {
  /** What a shortcut returns in place of a count when it does not apply. */
  static final long DECLINED = -1;

  private static final int ADVANCE_DIVISOR = 16;

  // What the general path spends on a value, in comparisons.
  private static final int ON_DENSE_KEYS = 11;
  private static final int MORE_ON_SPARSE_KEYS = 3;
  private static final int MORE_ON_LONG_INPUT = 3;

  private Budget() {}

  /** Estimates what the general path would spend on each value, from the first and the last. */
  static int ofGeneralPath(long[] values) {
    int n = values.length;
    long span = values[n - 1] - values[0];
    boolean sparse = span >= (long) BucketCount.DENSE_BUCKETS_PER_KEY * n;
    return ON_DENSE_KEYS
        + (sparse ? MORE_ON_SPARSE_KEYS : 0)
        + (n > BucketCount.MAX_SIZE ? MORE_ON_LONG_INPUT : 0);
  }

  /**
   * Returns what a shortcut may have spent on the first {@code scanned} of n values. The budget
   * grows with the scan, so a wrong guess ends early. A sixteenth is given in advance, so a burst
   * of disorder at the start does not decide for the whole input.
   */
  static long allowed(int perValue, int scanned, int n) {
    return perValue * ((long) scanned + n / ADVANCE_DIVISOR);
  }

  /**
   * Returns the budget of a shortcut that counts as it scans. It rises to twice {@link #allowed} by
   * the end, since declining then would waste nearly a whole count.
   */
  static long allowedWithProgress(int perValue, int scanned, int n) {
    return allowed(perValue, scanned, n) + perValue * ((long) scanned * scanned / n);
  }
}
