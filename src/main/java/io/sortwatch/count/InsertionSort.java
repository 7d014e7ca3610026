package io.sortwatch.count;

/** Insertion sort, for a handful of values. */
final class InsertionSort {
  private InsertionSort() {}

  /** Sorts {@code a[from, to)}, and returns the inversions that it had. */
  static long sort(long[] a, int from, int to) {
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
