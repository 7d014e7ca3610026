package io.sortwatch.count.internal.shortcuts;

import io.sortwatch.count.internal.Bits;

/**
 * The shortcut for long runs that each meet few others: swapped batches, a replay, a restart.
 *
 * <p>Every inversion lies between two runs. Two runs whose ranges are apart are settled by their
 * ends, and two that overlap by a search and one walk along both. The cost of every pair, search
 * and walk is added up first, so a wrong guess makes no walk.
 */
final class RunPairsShortcut {
  private static final int STEPS_PER_VALUE = 4;
  private static final int STEPS_PER_PAIR = 8;

  private RunPairsShortcut() {}

  static long count(long[] values, AscendingRuns runs) {
    // The largest value before each run, which says how far back a run has to look.
    long[] ceilings = new long[runs.count()];
    long ceiling = Long.MIN_VALUE;
    long steps = 0;
    for (int run = 0; run < runs.count(); run++) {
      ceilings[run] = ceiling;
      long first = values[runs.start(run)];
      for (int other = run - 1; ceilings[other + 1] > first; other--) {
        steps += stepsBetween(values, runs, other, run);
      }
      if (steps > Budget.allowed(STEPS_PER_VALUE, runs.end(run), values.length)) {
        return Budget.DECLINED;
      }
      ceiling = Math.max(ceiling, values[runs.end(run) - 1]);
    }
    long inversions = 0;
    for (int run = 1; run < runs.count(); run++) {
      int start = runs.start(run);
      for (int other = run - 1; ceilings[other + 1] > values[start]; other--) {
        inversions += between(values, runs.start(other), runs.end(other), start, runs.end(run));
      }
    }
    return inversions;
  }

  /** Returns the most that {@link #between} spends on two runs. */
  private static long stepsBetween(long[] values, AscendingRuns runs, int left, int right) {
    long leftLast = values[runs.end(left) - 1];
    int start = runs.start(right);
    int last = runs.end(right) - 1;
    if (values[runs.start(left)] > values[last] || leftLast <= values[start]) {
      return STEPS_PER_PAIR;
    }
    // If only the right run's first value is below the left run's last, the search settles it.
    boolean walks = leftLast > values[Math.min(start + 1, last)];
    long walk = walks ? (long) runs.length(left) + runs.length(right) : 0;
    return STEPS_PER_PAIR + Bits.width(runs.length(left)) + walk;
  }

  private static long between(long[] values, int left, int leftEnd, int right, int rightEnd) {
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
    for (long value = values[right]; value < leftMax; ) {
      if (leftValue <= value) {
        leftValue = values[++left];
      } else {
        inversions += leftEnd - left;
        if (++right == rightEnd) {
          break;
        }
        value = values[right];
      }
    }
    return inversions;
  }
}
