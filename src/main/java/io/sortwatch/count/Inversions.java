package io.sortwatch.count;

/** Counts inversions exactly. */
public final class Inversions {
  private Inversions() {}

  /**
   * Returns the number of pairs i &lt; j with {@code values[i] > values[j]}. Leaves {@code values}
   * unchanged, and is safe to call from several threads.
   */
  public static long count(long[] values) {
    return count(values.clone(), new long[values.length / 2], 0, values.length);
  }

  private static long count(long[] a, long[] left, int from, int to) {
    if (to - from < 2) {
      return 0;
    }
    int half = (to - from) / 2;
    int right = from + half;
    long count = count(a, left, from, right) + count(a, left, right, to);
    System.arraycopy(a, from, left, 0, half);
    for (int i = 0, out = from; i < half; out++) {
      if (right < to && a[right] < left[i]) {
        count += half - i;
        a[out] = a[right++];
      } else {
        a[out] = left[i++];
      }
    }
    return count;
  }
}
