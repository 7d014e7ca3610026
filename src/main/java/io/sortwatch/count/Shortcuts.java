package io.sortwatch.count;

/**
 * Settles the inputs on which even building the lists would be most of the time. Each shortcut has
 * a budget that is linear in n and declines once it would overspend, so none changes the bound.
 * What a shortcut lifts out is a small share of the input, and goes back to the {@link Counter}.
 */
final class Shortcuts {
  /** What a shortcut returns in place of a count when it does not apply. */
  static final long DECLINED = -1;

  /** Up to here, any look at the shape would cost more than it could save. */
  private static final int TINY = 20;

  /** Up to here, a straggler is moved home sooner than it is searched for. */
  private static final int MOST_INSERTED = 2048;

  private static final int PROBED = 128;
  private static final int RARE_STRAYS = 64;

  private Shortcuts() {}

  /** Returns the count or {@link #DECLINED}. */
  static long count(long[] values, Counter counter) {
    if (values.length <= TINY) {
      return AllPairs.count(values, 0, values.length);
    }
    long count = DescendingShortcut.count(values);
    if (count != DECLINED) {
      return count;
    }
    AscendingRuns runs = AscendingRuns.ifLong(values);
    if (runs == null) {
      return countByNeighbours(values, counter);
    }
    count = runs.count() == 1 ? 0 : countByRuns(values, runs, counter);
    // Strays skips sorted stretches but lifts two values for each, so it goes first only for few.
    if (count == DECLINED && runs.count() > values.length / RARE_STRAYS) {
      count = countByNeighbours(values, counter);
    }
    return count == DECLINED ? OutlierShortcut.count(values, runs, counter) : count;
  }

  /** How many values may be lifted out: O(n / lg n), so that a search for each is O(n) in all. */
  static int mostLifted(int n) {
    return (int) (4L * n / Math.max(12, Bits.width(n)));
  }

  /**
   * Returns what a scan may have spent on the first {@code scanned} of n values. A little is lent
   * in advance, so that a burst of disorder at the start does not decide for the whole.
   */
  static long allowance(int perValue, int scanned, int n) {
    return perValue * ((long) scanned + n / 16);
  }

  private static long countByRuns(long[] values, AscendingRuns runs, Counter counter) {
    long count = RunPairsShortcut.count(values, runs);
    if (count == DECLINED) {
      count = DenseRunsShortcut.count(values, runs);
    }
    return count == DECLINED ? BurstShortcut.count(values, runs, counter) : count;
  }

  private static long countByNeighbours(long[] values, Counter counter) {
    if (values.length <= MOST_INSERTED && seldomDescends(values)) {
      long count = InsertionSort.countWithinBudget(values);
      if (count != DECLINED) {
        return count;
      }
    }
    return values.length <= ShiftedComparison.MAX_REACH
        ? ShiftedComparison.countAll(values)
        : JitterShortcut.count(values, counter);
  }

  /**
   * Insertion mispredicts twice for each descent. Judged by the start, since it is only a guess.
   */
  private static boolean seldomDescends(long[] values) {
    int length = Math.min(values.length, PROBED);
    int descents = 0;
    for (int i = 1; i < length; i++) {
      descents += Bits.below(values[i], values[i - 1]);
    }
    return descents <= length / 6;
  }
}
