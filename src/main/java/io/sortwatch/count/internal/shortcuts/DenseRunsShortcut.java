package io.sortwatch.count.internal.shortcuts;

/**
 * The shortcut for a counter that keeps restarting: long runs that climb the same dense range.
 *
 * <p>A table holds how often each integer of the range has been seen. Each run walks up that table
 * once, from the bottom, and so always knows how many earlier values are not above its own.
 */
final class DenseRunsShortcut {
  private static final int STEPS_PER_VALUE = 4;

  /** With fewer runs, {@link RunPairsShortcut} is as quick and needs no table. */
  private static final int FEWEST_RUNS = 4;

  private DenseRunsShortcut() {}

  static long count(long[] values, AscendingRuns runs) {
    if (runs.count() < FEWEST_RUNS) {
      return Budget.DECLINED;
    }
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    for (int run = 0; run < runs.count(); run++) {
      min = Math.min(min, values[runs.start(run)]);
      max = Math.max(max, values[runs.end(run) - 1]);
    }
    if (Long.compareUnsigned(max - min, values.length) >= 0) {
      return Budget.DECLINED;
    }
    long steps = 0;
    long stepsBelowRuns = 0;
    for (int run = 0; run < runs.count(); run++) {
      steps += values[runs.end(run) - 1] - min;
      stepsBelowRuns += values[runs.start(run)] - min;
    }
    if (steps > (long) STEPS_PER_VALUE * values.length || 2 * stepsBelowRuns > steps) {
      return Budget.DECLINED;
    }
    int[] seen = new int[(int) (max - min) + 1];
    long inversions = 0;
    for (int run = 0; run < runs.count(); run++) {
      inversions += climb(values, runs.start(run), runs.end(run), min, seen);
    }
    return inversions;
  }

  private static long climb(long[] values, int from, int to, long min, int[] seen) {
    long inversions = 0;
    int earlierAbove = from;
    int passed = 0;
    for (int i = from; i < to; i++) {
      int cell = (int) (values[i] - min);
      while (passed <= cell) {
        earlierAbove -= seen[passed++];
      }
      seen[cell]++;
      inversions += earlierAbove;
    }
    return inversions;
  }
}
