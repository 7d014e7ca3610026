package io.sortwatch.count;

/** What a shortcut may spend, and how it says that it would spend more. */
final class Budget {
  /** What a shortcut returns in place of a count when it does not apply. */
  static final long DECLINED = -1;

  private static final int ADVANCE_DIVISOR = 16;

  private Budget() {}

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
