package io.sortwatch.count;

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

  /** Returns how many larger values came before the average value. */
  public double invPerN() {
    return n == 0 ? 0 : (double) inversions / n;
  }

  /** Returns the share of pairs that are inverted: 0 is sorted, about 0.5 shuffled, 1 reversed. */
  public double normalized() {
    return n < 2 ? 0 : inversions / (n * (n - 1.0) / 2);
  }
}
