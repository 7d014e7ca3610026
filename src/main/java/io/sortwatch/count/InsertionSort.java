package io.sortwatch.count;

/** Insertion sort, for where no value has far to go. */
final class InsertionSort {
  private static final int MOVES_PER_VALUE = 10;

  private InsertionSort() {}

  /** The shortcut for a short sequence with few inversions. It pays one move for each. */
  static long countWithinBudget(long[] values) {
    long[] sorted = values.clone();
    long moves = 0;
    long largest = sorted[0];
    for (int i = 1; i < sorted.length; i++) {
      long value = sorted[i];
      if (value >= largest) {
        largest = value;
        continue;
      }
      int home = i - 1;
      while (home != 0 && sorted[home - 1] > value) {
        home--;
      }
      System.arraycopy(sorted, home, sorted, home + 1, i - home);
      sorted[home] = value;
      moves += i - home;
      if (moves > Shortcuts.allowance(MOVES_PER_VALUE, i, sorted.length)) {
        return Shortcuts.DECLINED;
      }
    }
    return moves;
  }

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
