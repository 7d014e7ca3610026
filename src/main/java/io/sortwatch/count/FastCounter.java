package io.sortwatch.count;

import static io.sortwatch.count.Budget.DECLINED;

import java.util.EnumSet;
import java.util.Set;

/**
 * The default counter: the shortcuts, and then the general path.
 *
 * <p>The shortcuts settle input that is so nearly sorted that a merge sort would beat the general
 * path. Each does work linear in n or declines, so none changes the bound. Two of them hand parts
 * of the input back: {@link OutlierShortcut} a small share, and {@link ClusterShortcut} all of it,
 * at most twice over.
 */
final class FastCounter {
  static final FastCounter DEFAULT = new FastCounter(EnumSet.allOf(Shortcut.class));

  /** Two splits set apart both the unset times and the future times of one stream. */
  private static final int CLUSTER_SPLITS = 2;

  private static final int FALLEN_RUN = 8;

  private final Set<Shortcut> shortcuts;

  /** Uses only the given shortcuts, which lets the benchmark measure what each one gains. */
  FastCounter(Set<Shortcut> shortcuts) {
    this.shortcuts = shortcuts;
  }

  long count(long[] values) {
    return count(values, CLUSTER_SPLITS);
  }

  private long count(long[] values, int splitsLeft) {
    int n = values.length;
    if (n <= AllPairs.FEW) {
      return AllPairs.count(values, 0, n);
    }
    int sorted = AscendingRuns.end(values, 0, n);
    if (sorted == n) {
      return 0;
    }
    boolean runsFirst = startsWithLongRuns(values, sorted);
    long count = runsFirst ? countByRuns(values, sorted) : DECLINED;
    if (count == DECLINED && shortcuts.contains(Shortcut.LATE_VALUES)) {
      count = LateValueShortcut.count(values, burst -> countByValue(burst, splitsLeft));
    }
    if (count == DECLINED && !runsFirst) {
      count = countByRuns(values, sorted);
    }
    return count == DECLINED ? countByValue(values, splitsLeft) : count;
  }

  /** Guesses by the first descent: it comes late, or what follows it stays low for a while. */
  private static boolean startsWithLongRuns(long[] values, int sorted) {
    return sorted >= AscendingRuns.SHORTEST_MEAN
        || values[Math.min(sorted + FALLEN_RUN, values.length - 1)] < values[sorted - 1];
  }

  private long countByRuns(long[] values, int sorted) {
    AscendingRuns runs = AscendingRuns.ifLong(values, sorted);
    if (runs == null) {
      return DECLINED;
    }
    long count = DECLINED;
    if (shortcuts.contains(Shortcut.DENSE_RUNS)) {
      count = DenseRunsShortcut.count(values, runs);
    }
    if (count == DECLINED && shortcuts.contains(Shortcut.RUN_PAIRS)) {
      count = RunPairsShortcut.count(values, runs);
    }
    if (count == DECLINED && shortcuts.contains(Shortcut.OUTLIERS)) {
      count = OutlierShortcut.count(values, runs, this::count);
    }
    return count;
  }

  private long countByValue(long[] values, int splitsLeft) {
    int n = values.length;
    if (n <= AllPairs.FEW) {
      return AllPairs.count(values, 0, n);
    }
    if (n > ClusterShortcut.MAX_SIZE) {
      return TwoStages.FAST.count(values);
    }
    KeyRange range = KeyRange.of(values, 0, n);
    if (splitsLeft > 0 && shortcuts.contains(Shortcut.CLUSTERS)) {
      long count = ClusterShortcut.count(values, range, part -> count(part, splitsLeft - 1));
      if (count != DECLINED) {
        return count;
      }
    }
    // The two stages would end in the same call, after building tables that it does not use.
    return n <= BucketCount.MAX_SIZE
        ? new BucketCount().count(values, 0, n, range)
        : TwoStages.FAST.count(values);
  }
}
