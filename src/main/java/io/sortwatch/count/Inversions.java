package io.sortwatch.count;

/**
 * Counts inversions exactly, by the algorithm of A. Elmasry, "Counting Inversions Adaptively". The
 * closer the input is to sorted, the less time each value takes.
 */
public final class Inversions {
  private Inversions() {}

  /**
   * Returns the number of pairs i &lt; j with {@code values[i] > values[j]}. Leaves {@code values}
   * unchanged, keeps no memory afterwards, and is safe to call from several threads.
   */
  public static long count(long[] values) {
    return InversionCounter.fast().count(values);
  }

  /** Returns the same count as {@link #count(long[])}, found by {@code counter}. */
  public static long count(long[] values, InversionCounter counter) {
    return counter.count(values);
  }
}
