package io.sortwatch.count.internal;

/**
 * Finds the value of a given rank in worst-case linear time.
 *
 * <p>This is introselect. Quickselect, with a median-of-three pivot, may touch a fixed multiple of
 * the input. Once that allowance is spent, every pivot is the median of the medians of five.
 */
public final class Introselect {
  private static final int ALLOWANCE = 4;
  private static final int GROUP = 5;

  private Introselect() {}

  /**
   * Returns the value that sorting {@code a[from, to)} would leave at {@code index}, and moves it
   * there, with nothing larger before it and nothing smaller after it.
   */
  public static long select(long[] a, int from, int to, int index) {
    return select(a, from, to, index, (long) ALLOWANCE * (to - from));
  }

  /** Selects with at most {@code allowance} values partitioned around unguaranteed pivots. */
  static long select(long[] a, int from, int to, int index, long allowance) {
    while (to - from > GROUP) {
      allowance -= to - from;
      long pivot = allowance >= 0 ? medianOfThree(a, from, to) : medianOfMedians(a, from, to);
      int equal = moveBelow(a, from, to, pivot);
      if (index < equal) {
        to = equal;
        continue;
      }
      from = pivot == Long.MAX_VALUE ? to : moveBelow(a, equal, to, pivot + 1);
      if (index < from) {
        return pivot;
      }
    }
    Sorting.insertionSort(a, from, to);
    return a[index];
  }

  /** Moves the values below {@code bound} to the front, and returns where they end. */
  private static int moveBelow(long[] a, int from, int to, long bound) {
    int end = from;
    for (int i = from; i < to; i++) {
      long value = a[i];
      a[i] = a[end];
      a[end] = value;
      end += Bits.below(value, bound);
    }
    return end;
  }

  private static long medianOfThree(long[] a, int from, int to) {
    int quarter = (to - from) / 4;
    long x = a[from + quarter];
    long y = a[from + 2 * quarter];
    long z = a[from + 3 * quarter];
    return Math.max(Math.min(x, y), Math.min(Math.max(x, y), z));
  }

  private static long medianOfMedians(long[] a, int from, int to) {
    int end = from;
    for (int group = from; to - group >= GROUP; group += GROUP) {
      Sorting.insertionSort(a, group, group + GROUP);
      long median = a[group + GROUP / 2];
      a[group + GROUP / 2] = a[end];
      a[end++] = median;
    }
    return select(a, from, end, (from + end) >>> 1, 0);
  }
}
