package io.sortwatch.count;

/** The shortcut for a sequence that never rises: every pair is an inversion except the ties. */
final class DescendingShortcut {
  private DescendingShortcut() {}

  static long count(long[] values) {
    int n = values.length;
    if (values[0] <= values[n - 1]) {
      return Shortcuts.DECLINED;
    }
    long inversions = (long) n * (n - 1) / 2;
    int firstTie = 0;
    for (int i = 1; i < n; i++) {
      if (values[i] < values[i - 1]) {
        firstTie = i;
      } else if (values[i] == values[i - 1]) {
        inversions -= i - firstTie;
      } else {
        return Shortcuts.DECLINED;
      }
    }
    return inversions;
  }
}
