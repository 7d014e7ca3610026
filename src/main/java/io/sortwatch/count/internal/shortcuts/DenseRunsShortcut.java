package io.sortwatch.count.internal.shortcuts;

/**
 * The shortcut for a counter that keeps restarting: long runs that climb the same dense range.
 *
 * <p>A table holds how often each integer of the range has been seen. Each run sums that table
 * once, from the bottom, and so knows how many earlier values are above each of its own.
 */
final class DenseRunsShortcut {
  private static final int STEPS_PER_VALUE = 4;

  /** With fewer runs, {@link RunPairsShortcut} is as quick and needs no table. */
  private static final int FEWEST_RUNS = 4;

  /** The same holds for runs that cover the range fewer times than this between them. */
  private static final int FEWEST_CLIMBS = 2;

  private DenseRunsShortcut() {}

  /** Counts the inversions between the runs. */
  static long count(SortedRuns runs) {
    long[] values = runs.values();
    int[] bounds = runs.bounds();
    if (runs.count() < FEWEST_RUNS) {
      return Shortcut.DECLINED;
    }
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    for (int run = 0; run < runs.count(); run++) {
      min = Math.min(min, values[bounds[run]]);
      max = Math.max(max, values[bounds[run + 1] - 1]);
    }
    // Its two tables then take 4 bytes a value at most.
    if (Long.compareUnsigned(max - min, values.length / 2) >= 0) {
      return Shortcut.DECLINED;
    }
    long steps = 0;
    long stepsBelowRuns = 0;
    for (int run = 0; run < runs.count(); run++) {
      steps += values[bounds[run + 1] - 1] - min;
      stepsBelowRuns += values[bounds[run]] - min;
    }
    long climbed = steps - stepsBelowRuns;
    if (steps > (long) STEPS_PER_VALUE * values.length
        || climbed < Math.max(stepsBelowRuns, FEWEST_CLIMBS * (max - min))) {
      return Shortcut.DECLINED;
    }
    int[] seen = new int[(int) (max - min) + 1];
    int[] above = new int[seen.length];
    long inversions = 0;
    for (int run = 0; run < runs.count(); run++) {
      inversions += climb(values, bounds[run], bounds[run + 1], min, seen, above);
    }
    return inversions;
  }

  /** Two loops and not one within the other, whose length the processor could not predict. */
  private static long climb(long[] values, int from, int to, long min, int[] seen, int[] above) {
    int top = (int) (values[to - 1] - min);
    for (int cell = 0, earlier = from; cell <= top; cell++) {
      earlier -= seen[cell];
      above[cell] = earlier;
    }
    long inversions = 0;
    for (int i = from; i < to; i++) {
      int cell = (int) (values[i] - min);
      seen[cell]++;
      inversions += above[cell];
    }
    return inversions;
  }
}
