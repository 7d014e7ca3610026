package io.sortwatch.count;

import io.sortwatch.count.internal.Bits;
import io.sortwatch.count.internal.Sorting;

/**
 * How far one sequence is from sorted.
 *
 * @param n the number of values
 * @param inversions pairs i &lt; j with x[i] &gt; x[j]
 * @param runs one more than the places where x[i] &gt; x[i+1]; 0 for no values
 * @param outOfOrder values below the largest before them
 * @param maxLag the most that a value lies below the largest before it, saturating at 2^63-1
 * @param lagP99 the nearest-rank 99th percentile of that lag over all values
 */
public record Measures(
    long n, long inversions, long runs, long outOfOrder, long maxLag, long lagP99) {

  /**
   * Measures {@code values} in the order given. Leaves them unchanged, and is safe to call from
   * several threads. Everything but the inversion count takes linear time.
   */
  public static Measures of(long[] values) {
    return of(values, InversionCounter.fast());
  }

  /** Returns the same measures as {@link #of(long[])}, with the count found by {@code counter}. */
  public static Measures of(long[] values, InversionCounter counter) {
    int n = values.length;
    int sortedPrefix = n == 0 ? 0 : Sorting.runEnd(values, 0, n);
    // The nearest rank, ceil(0.99 n), counted from the top.
    int rank = n / 100 + 1;
    LargestLags lags = rank == 1 || sortedPrefix == n ? null : new LargestLags(rank);
    long maxLag = 0;
    long worthKeeping = 0;
    long descents = 0;
    long outOfOrder = 0;
    long previous = n == 0 ? 0 : values[sortedPrefix - 1];
    long largest = previous;
    for (int i = sortedPrefix; i < n; i++) {
      long value = values[i];
      long lag = Bits.lag(largest, value);
      descents += Bits.below(value, previous);
      outOfOrder += (lag | -lag) >>> 63;
      if (lag > worthKeeping || lag < 0) {
        long saturated = lag < 0 ? Long.MAX_VALUE : lag;
        maxLag = Math.max(maxLag, saturated);
        worthKeeping = lags == null ? maxLag : lags.offer(saturated);
      }
      largest = value + lag;
      previous = value;
    }
    // Skipping sorted input is a shortcut, and only the fast counter takes those.
    boolean skipped = descents == 0 && counter.equals(InversionCounter.fast());
    long inversions = skipped ? 0 : counter.count(values);
    long lagP99 = lags == null ? maxLag : lags.kthLargest();
    return new Measures(n, inversions, n == 0 ? 0 : descents + 1, outOfOrder, maxLag, lagP99);
  }

  /** Returns how many larger values came before the average value. */
  public double invPerN() {
    return n == 0 ? 0 : (double) inversions / n;
  }

  /** Returns the share of pairs that are inverted: 0 is sorted, about 0.5 shuffled, 1 reversed. */
  public double normalized() {
    return n < 2 ? 0 : inversions / (n * (n - 1.0) / 2);
  }
}
