package io.sortwatch.count.internal.shortcuts;

import io.sortwatch.count.internal.Bits;

/**
 * The shortcut for runs that each meet few others: swapped batches, a replay, a restart.
 *
 * <p>Two runs whose ranges are apart are settled by their ends, and two that overlap by a search
 * and one walk along both. Nothing is moved. The cost of every pair, search and walk is added up
 * first, so a wrong guess makes no walk, and leaves its runs to {@link MergeShortcut}.
 */
final class RunPairsShortcut {
  /** Four runs that all overlap take three steps a value, and would be merged in two. */
  private static final int STEPS_PER_VALUE = 3;

  private static final int STEPS_PER_PAIR = 8;

  /** The budget grows with the runs that have been seen. This many values are paid in advance. */
  private static final int ADVANCE = 16;

  private RunPairsShortcut() {}

  /** Counts the inversions between the runs. */
  static long count(SortedRuns runs) {
    long[] values = runs.values();
    int[] bounds = runs.bounds();
    // The largest value before each run, which says how far back a run has to look.
    long[] ceilings = new long[runs.count()];
    ceilings[0] = Long.MIN_VALUE;
    long steps = 0;
    for (int run = 1; run < ceilings.length; run++) {
      ceilings[run] = Math.max(ceilings[run - 1], values[bounds[run] - 1]);
      long first = values[bounds[run]];
      for (int other = run - 1; ceilings[other + 1] > first; other--) {
        steps +=
            stepsBetween(values, bounds[other], bounds[other + 1], bounds[run], bounds[run + 1]);
      }
      if (steps > STEPS_PER_VALUE * ((long) bounds[run + 1] + ADVANCE)) {
        return Shortcut.DECLINED;
      }
    }
    long inversions = 0;
    for (int run = 1; run < ceilings.length; run++) {
      int start = bounds[run];
      for (int other = run - 1; ceilings[other + 1] > values[start]; other--) {
        inversions += between(values, bounds[other], bounds[other + 1], start, bounds[run + 1]);
      }
    }
    return inversions;
  }

  /** Returns the most that {@link #between} spends on two runs. */
  private static long stepsBetween(long[] values, int left, int leftEnd, int right, int rightEnd) {
    long leftMax = values[leftEnd - 1];
    if (values[left] > values[rightEnd - 1] || leftMax <= values[right]) {
      return STEPS_PER_PAIR;
    }
    // If only the right run's first value is below the left run's last, the search settles it.
    boolean walks = leftMax > values[Math.min(right + 1, rightEnd - 1)];
    long walk = walks ? (long) (leftEnd - left) + (rightEnd - right) : 0;
    return STEPS_PER_PAIR + Bits.width(leftEnd - left) + walk;
  }

  /** Counts the inversions between two sorted ranges. */
  static long between(long[] values, int left, int leftEnd, int right, int rightEnd) {
    if (values[left] > values[rightEnd - 1]) {
      return (long) (leftEnd - left) * (rightEnd - right);
    }
    long leftMax = values[leftEnd - 1];
    if (leftMax <= values[right]) {
      return 0;
    }
    if (values[left] <= values[right]) {
      left = BinarySearch.firstAbove(values, left, leftEnd, values[right]);
    }
    long inversions = 0;
    long leftValue = values[left];
    for (; right < rightEnd; right++) {
      long value = values[right];
      if (value >= leftMax) {
        break;
      }
      while (leftValue <= value) {
        leftValue = values[++left];
      }
      inversions += leftEnd - left;
    }
    return inversions;
  }
}
