package io.sortwatch.count.internal.shortcuts;

import static io.sortwatch.count.internal.shortcuts.Budget.DECLINED;

import io.sortwatch.count.internal.AllPairs;
import io.sortwatch.count.internal.KeyRange;
import io.sortwatch.count.internal.Sorting;
import io.sortwatch.count.internal.stages.BucketCount;
import io.sortwatch.count.internal.stages.TwoStages;
import java.util.EnumSet;
import java.util.Set;

/**
 * The default counter: the shortcuts, and then the general path.
 *
 * <p>The shortcuts settle input that is so nearly sorted that a merge sort would beat the general
 * path. A {@link LagSample} says which of them are worth trying. Each does work linear in n or
 * declines, so none changes the bound. Three of them hand parts of the input back: {@link
 * OutlierShortcut} a small share, {@link LateValueShortcut} its bursts, and {@link ClusterShortcut}
 * all of it, at most twice over.
 */
public final class FastCounter {
  public static final FastCounter DEFAULT = new FastCounter(EnumSet.allOf(Shortcut.class));

  /** Two splits set apart both the unset times and the future times of one stream. */
  private static final int CLUSTER_SPLITS = 2;

  /** Runs that average this many values are tried before anything else. */
  private static final int LONG_RUN = 24;

  /** Runs that average this many are tried last, and shorter ones not at all. */
  private static final int SHORT_RUN = 16;

  private static final int FALLEN_RUN = 8;

  /** In a smaller window, sampling and tables cost more than they save over insertion sort. */
  private static final int SMALL = 256;

  /** One way to count values whose first {@code sorted} are in order. It may decline. */
  @FunctionalInterface
  private interface Method {
    long count(long[] values, int sorted, int splitsLeft);
  }

  private final Set<Shortcut> shortcuts;
  private final Method byLongRuns = (values, sorted, left) -> countByRuns(values, sorted, LONG_RUN);
  private final Method byRuns = (values, sorted, left) -> countByRuns(values, sorted, SHORT_RUN);
  private final Method byShortLags = (values, sorted, left) -> countShortLags(values, sorted);
  private final Method byInsertion = (values, sorted, left) -> countByInsertion(values, sorted);
  private final Method byLateValues = (values, sorted, left) -> countLateValues(values, left);
  private final Method byValue = (values, sorted, left) -> countByValue(values, left);

  /** Uses only the given shortcuts, which lets the benchmark measure what each one gains. */
  public FastCounter(Set<Shortcut> shortcuts) {
    this.shortcuts = shortcuts;
  }

  public long count(long[] values) {
    return count(values, CLUSTER_SPLITS);
  }

  private long count(long[] values, int splitsLeft) {
    int n = values.length;
    if (n <= AllPairs.FEW) {
      return AllPairs.count(values, 0, n);
    }
    int sorted = Sorting.runEnd(values, 0, n);
    if (sorted == n) {
      return 0;
    }
    long count = DECLINED;
    if (startsWithLongRuns(values, sorted)) {
      count = attempt(byLongRuns, values, sorted, splitsLeft);
    }
    if (count == DECLINED && n >= SMALL) {
      count = countBySample(values, sorted, splitsLeft);
    } else if (count == DECLINED && LagSample.looksNearlySorted(values)) {
      count = attempt(byInsertion, values, sorted, splitsLeft);
    }
    return count == DECLINED ? attempt(byValue, values, sorted, splitsLeft) : count;
  }

  /** Guesses yes if a low ascending run follows the first descent, or no descent does soon. */
  private static boolean startsWithLongRuns(long[] values, int sorted) {
    int n = values.length;
    int end = sorted + Math.min(FALLEN_RUN, n - sorted);
    if (values[end - 1] < values[sorted - 1]) {
      return Sorting.runEnd(values, sorted, end) == end;
    }
    return n >= SMALL && Sorting.runEnd(values, sorted, LONG_RUN) >= LONG_RUN;
  }

  private long countBySample(long[] values, int sorted, int splitsLeft) {
    LagSample sample = LagSample.of(values);
    long count = DECLINED;
    if (sample.suggestsEarlyValues(values)) {
      count = attempt(byInsertion, values, sorted, splitsLeft);
    }
    if (count == DECLINED && sample.suggestsShortLags()) {
      count = attempt(byShortLags, values, sorted, splitsLeft);
    }
    if (count == DECLINED && sample.suggestsFewLateValues(values)) {
      count = attempt(byLateValues, values, sorted, splitsLeft);
    }
    if (count == DECLINED && sample.allowsRunsOf(SHORT_RUN)) {
      count = attempt(byRuns, values, sorted, splitsLeft);
    }
    return count;
  }

  /**
   * Every method is called from this one place, so the JIT compiler does not inline them all into
   * {@link #count}. It took seconds to compile that, and did so again for each new shape of input.
   */
  private static long attempt(Method method, long[] values, int sorted, int splitsLeft) {
    return method.count(values, sorted, splitsLeft);
  }

  private long countByRuns(long[] values, int sorted, int shortestMean) {
    AscendingRuns runs = AscendingRuns.ifLong(values, sorted, shortestMean);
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

  private long countShortLags(long[] values, int sorted) {
    return shortcuts.contains(Shortcut.SHORT_LAGS)
        ? ShortLagShortcut.count(values, sorted)
        : DECLINED;
  }

  private long countByInsertion(long[] values, int sorted) {
    return shortcuts.contains(Shortcut.INSERTION)
        ? InsertionShortcut.count(values, sorted)
        : DECLINED;
  }

  private long countLateValues(long[] values, int splitsLeft) {
    return shortcuts.contains(Shortcut.LATE_VALUES)
        ? LateValueShortcut.count(values, burst -> attempt(byValue, burst, 1, splitsLeft))
        : DECLINED;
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
