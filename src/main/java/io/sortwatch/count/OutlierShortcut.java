package io.sortwatch.count;

/**
 * The shortcut for a sorted sequence with a few values out of place, early or late, however far.
 *
 * <p>Wherever a value is below the last one kept, both are lifted out. What is kept is sorted, and
 * at most twice as many are lifted as must be. A stray's inversions with the kept values are the
 * distance from where it stood to where it belongs, and the strays are counted among themselves
 * like any other input. There may be O(n / lg n) of them, so searching and counting are both O(n).
 */
final class OutlierShortcut {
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

  static long count(long[] values, AscendingRuns runs, Counter counter) {
    OutlierShortcut strays = new OutlierShortcut(values, runs.count());
    int most = Shortcuts.mostLifted(values.length);
    for (int run = 0; run < runs.count(); run++) {
      if (!strays.keep(runs.start(run), runs.end(run), most)) {
        return Shortcuts.DECLINED;
      }
    }
    long[] lifted = strays.lift();
    return strays.countAgainstKept(lifted) + counter.count(lifted);
  }

  private int kept() {
    return keptBefore[stretches];
  }

  private int end(int stretch) {
    return starts[stretch] + keptBefore[stretch + 1] - keptBefore[stretch];
  }

  /** Keeps what it can of one run. Returns false if that makes more than {@code most} strays. */
  private boolean keep(int from, int to, int most) {
    while (from < to && stretches > 0 && values[from] < values[end(stretches - 1) - 1]) {
      from++;
      if (--keptBefore[stretches] == keptBefore[stretches - 1]) {
        stretches--;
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

  /** Returns the strays before a stretch, or all of them for the stretch after the last. */
  private int liftedBefore(int stretch) {
    return (stretch == stretches ? values.length : starts[stretch]) - keptBefore[stretch];
  }

  private long countAgainstKept(long[] lifted) {
    long[] firsts = new long[stretches];
    for (int stretch = 0; stretch < stretches; stretch++) {
      firsts[stretch] = values[starts[stretch]];
    }
    // An early stray passes only the values below it; a late one stops at its ties.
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
