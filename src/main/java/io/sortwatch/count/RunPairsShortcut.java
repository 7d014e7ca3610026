package io.sortwatch.count;

/**
 * The shortcut for long runs that each meet few others: swapped batches, a replay, a restart.
 *
 * <p>Every inversion lies between two runs. Two runs whose ranges are apart are settled by their
 * ends, and two that overlap by a search and one walk along both. The cost is added up before any
 * walk is made.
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
      long last = values[runs.end(run) - 1];
      long second = values[Math.min(runs.start(run) + 1, runs.end(run) - 1)];
      for (int other = run - 1; ceilings[other + 1] > first; other--) {
        steps += STEPS_PER_PAIR;
        // If only the first value is below the other run's last, the search is all there is to do.
        if (values[runs.start(other)] <= last && values[runs.end(other) - 1] > second) {
          steps += runs.end(other) - runs.start(other) + runs.end(run) - runs.start(run);
        }
      }
      if (steps > Shortcuts.allowance(STEPS_PER_VALUE, runs.end(run), values.length)) {
        return Shortcuts.DECLINED;
      }
      ceiling = Math.max(ceiling, last);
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
