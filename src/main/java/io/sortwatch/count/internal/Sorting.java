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

  /** Counts a few values on a copy. The first {@code sorted}, at least one, are in order. */
  public static long countByInsertion(long[] values, int sorted) {
    long[] copy = values.clone();
    long largest = copy[sorted - 1];
    long inversions = 0;
    for (int i = sorted; i < copy.length; i++) {
      long value = copy[i];
      if (value >= largest) {
        largest = value;
      } else {
        inversions += insert(copy, 0, i, value, largest);
      }
    }
    return inversions;
  }

  /**
   * Inserts a value into the sorted {@code a[start, end)}, whose largest exceeds it. Returns how
   * many values it passed.
   */
  public static int insert(long[] a, int start, int end, long value, long largest) {
    a[end] = largest;
    int place = end - 1;
    for (; place > start && a[place - 1] > value; place--) {
      a[place] = a[place - 1];
    }
    a[place] = value;
    return end - place;
  }
}
