package io.sortwatch.count;

import java.util.Arrays;

/**
 * The shortcut for a sorted stream with bursts of disorder.
 *
 * <p>No inversion crosses a place where the largest value before is at most the smallest after. The
 * sequence falls apart at those places, and only the pieces between sorted stretches are counted.
 */
final class BurstShortcut {
  /** The pieces may hold a quarter of the values, so that cutting them again stays linear. */
  private static final int SHRINK = 4;

  private BurstShortcut() {}

  static long count(long[] values, AscendingRuns runs, Counter counter) {
    long[] floors = new long[runs.count()];
    long floor = Long.MAX_VALUE;
    for (int run = runs.count() - 1; run >= 0; run--) {
      floors[run] = floor;
      floor = Math.min(floor, values[runs.start(run)]);
    }
    // The start and end of each sorted stretch. The pieces lie between them.
    int[] bounds = new int[2 * runs.count()];
    int size = 0;
    int settled = 0;
    long ceiling = Long.MIN_VALUE;
    for (int run = 0; run < runs.count(); run++) {
      int from = runs.start(run);
      int to = runs.end(run);
      if (ceiling <= floors[run]) {
        // Ties with the ceiling are left to the piece before, which is harmless.
        bounds[size] = BinarySearch.firstAbove(values, from, to, ceiling);
        bounds[size + 1] = BinarySearch.firstAbove(values, from, to, floors[run]);
        settled += bounds[size + 1] - bounds[size];
        size += 2;
      }
      ceiling = Math.max(ceiling, values[to - 1]);
    }
    if (values.length - settled > values.length / SHRINK) {
      return Shortcuts.DECLINED;
    }
    long inversions = 0;
    // The last run ends in a stretch, since nothing comes after it.
    for (int i = 0, from = 0; i < size; from = bounds[i + 1], i += 2) {
      inversions += counter.count(Arrays.copyOfRange(values, from, bounds[i]));
    }
    return inversions;
  }
}
