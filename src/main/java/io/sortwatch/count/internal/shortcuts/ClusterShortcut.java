package io.sortwatch.count.internal.shortcuts;

import io.sortwatch.count.internal.Bits;
import io.sortwatch.count.internal.KeyRange;
import io.sortwatch.count.internal.Sorting;
import java.util.function.ToLongFunction;

/**
 * The shortcut for values in clusters that lie far apart: a backfill among live traffic, or times
 * that are unset or in the far future.
 *
 * <p>The range is cut into 64 cells. If a sample falls in only a few, the input is split stably at
 * the edge of the median's cell, and the pairs that the split reorders are counted. Each part is
 * then counted like any other input, and is often sorted or nearly so.
 */
final class ClusterShortcut {
  /** The parts are copies, so this limits their memory to 16 MiB for each split. */
  static final int MAX_SIZE = 1 << 21;

  private static final int CELL_BITS = 6;
  private static final int SAMPLE = 12;
  private static final int MOST_CELLS = SAMPLE / 2;

  /** A narrower range has about one value to a bucket, however the values lie in it. */
  private static final int LEAST_SPAN_PER_VALUE = 4;

  private ClusterShortcut() {}

  static long count(long[] values, KeyRange range, ToLongFunction<long[]> countPart) {
    int n = values.length;
    if (range.spansLessThan((long) LEAST_SPAN_PER_VALUE * n)) {
      return Budget.DECLINED;
    }
    int shift = Math.max(0, range.bits() - CELL_BITS);
    int stride = (n - 1) / (SAMPLE - 1);
    long cells = 0;
    for (int i = 0; i < SAMPLE; i++) {
      cells |= 1L << ((values[i * stride] - range.min()) >>> shift);
    }
    if (Long.bitCount(cells) > MOST_CELLS) {
      return Budget.DECLINED;
    }
    long[] sample = new long[SAMPLE];
    for (int i = 0; i < SAMPLE; i++) {
      sample[i] = (values[i * stride] - range.min()) >>> shift;
    }
    Sorting.insertionSort(sample, 0, SAMPLE);
    long cell = sample[SAMPLE / 2];
    // A cell is a cluster only if it holds half of the sample.
    int first = BinarySearch.firstAbove(sample, 0, SAMPLE, cell - 1);
    if (sample[first + SAMPLE / 2 - 1] != cell) {
      return Budget.DECLINED;
    }
    // Cut on the side of that cell where more of the range lies.
    long edge = 2 * cell < range.span() >>> shift ? cell + 1 : cell;
    return splitBelow(values, range.min() + (edge << shift), countPart);
  }

  private static long splitBelow(long[] values, long bound, ToLongFunction<long[]> countPart) {
    int lowerSize = 0;
    for (long value : values) {
      lowerSize += Bits.below(value, bound);
    }
    long[] lower = new long[lowerSize];
    long[] upper = new long[values.length - lowerSize];
    long inversions = distribute(values, bound, lower, upper);
    return inversions + countPart.applyAsLong(lower) + countPart.applyAsLong(upper);
  }

  /** Writes each value to both parts and keeps it in one, so that nothing is mispredicted. */
  private static long distribute(long[] values, long bound, long[] lower, long[] upper) {
    long inversions = 0;
    int lowers = 0;
    int uppers = 0;
    while (lowers < lower.length && uppers < upper.length) {
      long value = values[lowers + uppers];
      int isLower = Bits.below(value, bound);
      lower[lowers] = value;
      upper[uppers] = value;
      inversions += uppers & -isLower;
      lowers += isLower;
      uppers += 1 - isLower;
    }
    // One part is full, so the rest belongs to the other.
    System.arraycopy(values, lowers + uppers, lower, lowers, lower.length - lowers);
    System.arraycopy(values, lowers + uppers, upper, uppers, upper.length - uppers);
    return inversions + (long) (lower.length - lowers) * uppers;
  }
}
