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
        copy[i] = largest;
        int place = i - 1;
        for (; place > 0 && copy[place - 1] > value; place--) {
          copy[place] = copy[place - 1];
        }
        copy[place] = value;
        inversions += i - place;
      }
    }
    return inversions;
  }
}
