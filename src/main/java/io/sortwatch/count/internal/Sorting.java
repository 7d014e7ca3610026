package io.sortwatch.count.internal;

/** Finds a sorted stretch of values, or sorts a short one. */
public final class Sorting {
  private Sorting() {}

  /** Returns the end of the ascending run at {@code from}, which is below {@code to}. */
  public static int runEnd(long[] values, int from, int to) {
    int i = from + 1;
    while (i < to && values[i - 1] <= values[i]) {
      i++;
    }
    return i;
  }

  /** Sorts {@code a[from, to)}, and returns the inversions that it had. */
  public static long insertionSort(long[] a, int from, int to) {
    long inversions = 0;
    for (int i = from + 1; i < to; i++) {
      long value = a[i];
      int j = i;
      for (; j > from && a[j - 1] > value; j--) {
        a[j] = a[j - 1];
      }
      a[j] = value;
      inversions += i - j;
    }
    return inversions;
  }
}
