package io.sortwatch.count.internal.shortcuts;

import io.sortwatch.count.internal.Bits;
import java.util.function.ToLongFunction;

/**
 * The shortcut for a sorted sequence with a few values out of place, early or late, however far.
 *
 * <p>Wherever a value is below the last one kept, one of the two is lifted out as an outlier, or
 * both if their neighbours do not show which. What is kept is sorted. An outlier's inversions with
 * the kept values are the distance from where it stood to where it belongs, and the outliers are
 * counted among themselves like any other input. There may be O(n / lg n) of them, so searching and
 * counting are both O(n).
 */
final class OutlierShortcut {
  /** The search steps that each value pays for. An outlier takes about lg n. */
  private static final int STEPS_PER_VALUE = 1;

  private final long[] values;

  /** The kept values are these stretches of the input, with {@code keptBefore[s]} before each. */
  private final int[] starts;

  private final int[] keptBefore;
  private int stretches;

  private OutlierShortcut(long[] values, int runs) {
    this.values = values;
    starts = new int[runs];
    keptBefore = new int[runs + 1];
  }

  static long count(long[] values, AscendingRuns runs, ToLongFunction<long[]> countOutliers) {
    OutlierShortcut shortcut = new OutlierShortcut(values, runs.count());
    int stepsPerOutlier = Math.max(16, Bits.width(values.length));
    for (int run = 0; run < runs.count(); run++) {
      long most = Budget.allowed(STEPS_PER_VALUE, runs.end(run), values.length) / stepsPerOutlier;
      if (!shortcut.keep(runs.start(run), runs.end(run), most)) {
        return Budget.DECLINED;
      }
    }
    long[] lifted = shortcut.lift();
    return shortcut.countAgainstKept(lifted) + countOutliers.applyAsLong(lifted);
  }

  private int kept() {
    return keptBefore[stretches];
  }

  private int end(int stretch) {
    return starts[stretch] + keptBefore[stretch + 1] - keptBefore[stretch];
  }

  /** Keeps what it can of one run. Returns false if that makes more than {@code most} outliers. */
  private boolean keep(int from, int to, long most) {
    while (from < to && stretches > 0 && values[from] < values[end(stretches - 1) - 1]) {
      // If the next value is in order again, this one alone was out of place.
      boolean aloneLate = from + 1 < to && values[from + 1] >= values[end(stretches - 1) - 1];
      if (!aloneLate && --keptBefore[stretches] == keptBefore[stretches - 1]) {
        stretches--;
      }
      if (aloneLate || (stretches > 0 && values[from] < values[end(stretches - 1) - 1])) {
        from++;
      }
      if (from - kept() > most) {
        return false;
      }
    }
    if (from < to) {
      starts[stretches] = from;
      keptBefore[stretches + 1] = kept() + to - from;
      stretches++;
    }
    return true;
  }

  private long[] lift() {
    long[] lifted = new long[values.length - kept()];
    int k = 0;
    for (int gap = 0; gap <= stretches; gap++) {
      for (int gapEnd = liftedBefore(gap); k < gapEnd; k++) {
        lifted[k] = values[k + keptBefore[gap]];
      }
    }
    return lifted;
  }

  /** Returns the outliers before a stretch, or all of them for the stretch after the last. */
  private int liftedBefore(int stretch) {
    return (stretch == stretches ? values.length : starts[stretch]) - keptBefore[stretch];
  }

  private long countAgainstKept(long[] lifted) {
    long[] firsts = new long[stretches];
    for (int stretch = 0; stretch < stretches; stretch++) {
      firsts[stretch] = values[starts[stretch]];
    }
    // Ties are not inversions, so an early outlier is searched for by its value less 1.
    long[] keys = lifted.clone();
    int k = 0;
    for (int gap = 0; gap < stretches; gap++) {
      for (int gapEnd = liftedBefore(gap); k < gapEnd; k++) {
        keys[k] -= Bits.below(firsts[gap], keys[k]);
      }
    }
    int[] homes = BinarySearch.lastAtMost(firsts, keys);
    long inversions = 0;
    k = 0;
    for (int gap = 0; gap <= stretches; gap++) {
      for (int gapEnd = liftedBefore(gap); k < gapEnd; k++) {
        boolean inPlace = gap < stretches && lifted[k] == firsts[gap];
        inversions += inPlace ? 0 : Math.abs(keptAtMost(homes[k], keys[k]) - keptBefore[gap]);
      }
    }
    return inversions;
  }

  private int keptAtMost(int stretch, long key) {
    int start = starts[stretch];
    int end = end(stretch);
    int above = key >= values[end - 1] ? end : BinarySearch.firstAbove(values, start, end, key);
    return keptBefore[stretch] + above - start;
  }
}
