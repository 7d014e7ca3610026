package io.sortwatch.count.internal.shortcuts;

import io.sortwatch.count.internal.Sorting;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where the ascending runs of a sequence start and end. Ties continue a run. */
final class AscendingRuns {
  private static final int FREE_RUNS = 3;

  private final int[] bounds;
  private final int count;

  private AscendingRuns(int[] bounds, int count) {
    this.bounds = bounds;
    this.count = count;
  }

  /** Returns the runs, or null as soon as they average fewer than {@code shortestMean} values. */
  static @Nullable AscendingRuns ifLong(long[] values, int firstEnd, int shortestMean) {
    int n = values.length;
    int[] bounds = new int[8];
    bounds[1] = firstEnd;
    int count = 1;
    for (int end = firstEnd; end < n; ) {
      end = Sorting.runEnd(values, end, n);
      if ((long) (++count - FREE_RUNS) * shortestMean > Budget.allowed(1, end, n)) {
        return null;
      }
      if (count == bounds.length) {
        bounds = Arrays.copyOf(bounds, 2 * count);
      }
      bounds[count] = end;
    }
    return new AscendingRuns(bounds, count);
  }

  int count() {
    return count;
  }

  int start(int run) {
    return bounds[run];
  }

  int end(int run) {
    return bounds[run + 1];
  }

  int length(int run) {
    return end(run) - start(run);
  }
}
