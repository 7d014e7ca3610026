package io.sortwatch.count.internal.shortcuts;

import java.util.Arrays;

/**
 * Insertion sort on a copy, for as long as that costs less than the general path. It needs no
 * tables, which suits a small window. It also suits values that come early: each makes many others
 * late, but those move by one place.
 */
final class InsertionShortcut {
  /** What it costs to find that a value is late, in steps that each pass one value. */
  private static final int STEPS_PER_LATE_VALUE = 6;

  /** A wrong guess usually ends within this many values, so the rest is not copied until then. */
  private static final int FIRST_COPY = 4096;

  private InsertionShortcut() {}

  /** Counts values of which the first {@code sorted}, at least one, are in order. */
  static long count(long[] values, int sorted) {
    int n = values.length;
    int stepsPerValue = Budget.ofGeneralPath(values);
    long[] copy = Arrays.copyOf(values, sorted + Math.min(FIRST_COPY, n - sorted));
    long inversions = sort(copy, sorted, stepsPerValue);
    if (inversions == Budget.DECLINED || copy.length == n) {
      return inversions;
    }
    long[] whole = values.clone();
    System.arraycopy(copy, 0, whole, 0, copy.length);
    long rest = sort(whole, copy.length, stepsPerValue);
    return rest == Budget.DECLINED ? rest : inversions + rest;
  }

  private static long sort(long[] a, int sorted, int stepsPerValue) {
    long largest = a[sorted - 1];
    long inversions = 0;
    // The budget's advance is taken off here, which keeps the test in the loop short.
    long overhead = -Budget.allowed(stepsPerValue, 0, a.length);
    for (int i = sorted; i < a.length; i++) {
      long value = a[i];
      if (value >= largest) {
        largest = value;
        continue;
      }
      a[i] = largest;
      int place = i - 1;
      for (; place > 0 && a[place - 1] > value; place--) {
        a[place] = a[place - 1];
      }
      a[place] = value;
      inversions += i - place;
      overhead += STEPS_PER_LATE_VALUE;
      if (inversions + overhead > (long) stepsPerValue * i) {
        return Budget.DECLINED;
      }
    }
    return inversions;
  }
}
