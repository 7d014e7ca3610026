package io.sortwatch.count.internal.shortcuts;

import static io.sortwatch.count.internal.shortcuts.NeverInlined.attempt;
import static io.sortwatch.count.internal.shortcuts.Shortcut.DECLINED;

import io.sortwatch.count.internal.KeyRange;
import io.sortwatch.count.internal.Sorting;
import io.sortwatch.count.internal.shortcuts.NeverInlined.Method;
import io.sortwatch.count.internal.stages.BucketCount;
import io.sortwatch.count.internal.stages.TwoStages;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;

/**
 * The default counter: the two stages, and shortcuts for input on which a merge sort is quicker.
 *
 * <p>The stages cost about the same on any order of the same keys, while a merge sort's time varies
 * fiftyfold. So the stages come first only where a {@link DisorderSample} shows that a merge would
 * be slower. Every doubt goes to {@link SortedRuns}, which does a merge sort's first step. The
 * shortcuts on those runs decide from their ends, before they do any work. A wrong guess therefore
 * loses a gain, and costs little more than a merge sort.
 *
 * <p>Each shortcut does work linear in n or declines, so none changes the bound.
 */
public final class FastCounter {
  public static final FastCounter DEFAULT = new FastCounter(EnumSet.allOf(Shortcut.class));

  /** Up to this many values, nothing is quicker on every order than insertion sort. */
  private static final int FEW = 32;

  /** In a smaller window, a sample would add a third to the time of a quick merge. */
  private static final int FEWEST_SAMPLED = 96;

  /** Below this, a window that looks quiet at a glance is not sampled either. */
  private static final int ALWAYS_SAMPLED = 256;

  // The disorder, as DisorderSample.reaches has it, from which the stages beat a merge: on a group
  // of dense keys, which one counting sort ranks, on any other keys that are not crowded, and on a
  // long input of crowded keys.
  private static final int DISORDER_FOR_DENSE_KEYS = 20;
  private static final int DISORDER_FOR_ANY_KEYS = 42;
  private static final int DISORDER_FOR_CROWDS = 80;

  private static final Method BY_SHORT_LAGS = (values, sorted) -> ShortLagShortcut.count(values);
  private static final Method BY_SPREAD_KEYS = (values, sorted) -> countSpreadKeys(values);
  private static final Method BY_STAGES = (values, sorted) -> TwoStages.FAST.count(values);

  private final Method bySample = this::countBySample;
  private final Method byRuns = this::countByRuns;
  private final boolean shortLags;

  /** The shortcuts that count the inversions between runs, in the order that they are tried. */
  private final List<ToLongFunction<SortedRuns>> betweenRuns = new ArrayList<>();

  /** Uses only the given shortcuts, which lets the benchmark measure what each one gains. */
  public FastCounter(Set<Shortcut> shortcuts) {
    shortLags = shortcuts.contains(Shortcut.SHORT_LAGS);
    if (shortcuts.contains(Shortcut.DENSE_RUNS)) {
      betweenRuns.add(DenseRunsShortcut::count);
    }
    if (shortcuts.contains(Shortcut.RUN_PAIRS)) {
      betweenRuns.add(RunPairsShortcut::count);
    }
    if (shortcuts.contains(Shortcut.MERGE)) {
      betweenRuns.add(runs -> MergeShortcut.count(runs, MergeShortcut.MOST_MOVES));
    }
  }

  public long count(long[] values) {
    int n = values.length;
    int sorted = Sorting.runEnd(values, 0, n);
    if (sorted >= n) {
      return 0;
    }
    if (n <= FEW) {
      return Sorting.countByInsertion(values, sorted);
    }
    boolean sampled =
        n >= ALWAYS_SAMPLED || (n >= FEWEST_SAMPLED && !DisorderSample.looksQuiet(values));
    long count = sampled ? attempt(bySample, values, sorted) : DECLINED;
    if (count == DECLINED) {
      count = attempt(byRuns, values, sorted);
    }
    return count == DECLINED ? attempt(BY_STAGES, values, sorted) : count;
  }

  private long countBySample(long[] values, int sorted) {
    DisorderSample sample = DisorderSample.of(values);
    boolean heavy =
        sample.reaches(looksDense(values) ? DISORDER_FOR_DENSE_KEYS : DISORDER_FOR_ANY_KEYS);
    boolean jitter = sample.suggestsJitter();
    boolean irregular = (heavy || jitter) && !DisorderSample.looksPeriodic(values);
    long count = DECLINED;
    if (shortLags && (sample.suggestsSwaps() || (jitter && irregular))) {
      count = attempt(BY_SHORT_LAGS, values, sorted);
    }
    if (count == DECLINED && heavy && irregular) {
      boolean shuffled =
          values.length > BucketCount.MAX_SIZE && sample.reaches(DISORDER_FOR_CROWDS);
      count = attempt(shuffled ? BY_STAGES : BY_SPREAD_KEYS, values, sorted);
    }
    return count;
  }

  private long countByRuns(long[] values, int sorted) {
    SortedRuns runs = new SortedRuns(values, sorted);
    long between = runs.count() == 1 ? 0 : DECLINED;
    for (int i = 0; between == DECLINED && i < betweenRuns.size(); i++) {
      between = betweenRuns.get(i).applyAsLong(runs);
    }
    return between == DECLINED ? DECLINED : runs.inversions() + between;
  }

  private static boolean looksDense(long[] values) {
    return values.length <= BucketCount.MAX_SIZE
        && betweenEnds(values) < (long) BucketCount.DENSE_BUCKETS_PER_KEY * values.length;
  }

  /** Counts by the two stages, unless the keys look crowded. */
  private static long countSpreadKeys(long[] values) {
    int n = values.length;
    if (n > BucketCount.MAX_SIZE) {
      // A few far keys cost a long input little, so its ends can stand for its range.
      return DisorderSample.looksCrowded(values, betweenEnds(values))
          ? DECLINED
          : TwoStages.FAST.count(values);
    }
    KeyRange range = KeyRange.of(values, 0, n);
    // The two stages would end in the same call, after building tables that it does not use.
    return DisorderSample.looksCrowded(values, range.span())
        ? DECLINED
        : new BucketCount().count(values, 0, n, range);
  }

  private static long betweenEnds(long[] values) {
    return Math.abs(values[values.length - 1] - values[0]);
  }
}
