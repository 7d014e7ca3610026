package io.sortwatch.count.internal.shortcuts;

import io.sortwatch.count.internal.Bits;
import io.sortwatch.count.internal.Sorting;

/**
 * The input as sorted runs, found with a constant number of moves for each value.
 *
 * <p>While the input's own runs are long, they are used where they stand. From the first that is
 * not, values that are only a little late are inserted into their run, on a copy.
 */
final class SortedRuns {
  /** A run of up to this many values takes in any value, since a merge would cost more. */
  private static final int LEAF = 32;

  /** While the runs average this many values, every descent ends one, and nothing is copied. */
  private static final int LONG_RUN = 48;

  /** A longer run ends at a value that is late by more than this many places. */
  private static final int REACH = LEAF / 2;

  /** It also ends once its insertions have passed this many values for each that it holds. */
  private static final int MOVES_PER_VALUE = 4;

  private final long[] input;

  /** More than half of {@link #LEAF}, and at most all of it. */
  private final int shortest;

  private long[] values;

  /** Run r is {@code values[bounds[r], bounds[r + 1])}. */
  private final int[] bounds;

  private int count;
  private long inversions;

  /** Takes values of which the first {@code sorted}, at least one, are in order. */
  SortedRuns(long[] input, int sorted) {
    this.input = input;
    values = input;
    int n = input.length;
    // Leaves of equal length, and a power of two of them, need the fewest merges.
    shortest = ((n - 1) >>> Bits.width((n - 1) / LEAF)) + 1;
    bounds = new int[n / shortest + n / (LONG_RUN / 2) + 2];
    int end = sorted;
    while (end < n && endsOwnRun(end)) {
      bounds[++count] = end;
      end = Sorting.runEnd(input, end, n);
    }
    if (end < n) {
      inversions = LongFalls.reverse(writable(), end);
      insertFrom(values, end);
    }
    bounds[++count] = n;
  }

  long[] values() {
    return values;
  }

  /** Returns the values in an array that is not the caller's. */
  long[] writable() {
    if (values == input) {
      values = input.clone();
    }
    return values;
  }

  int[] bounds() {
    return bounds;
  }

  int count() {
    return count;
  }

  /** Returns the inversions that sorting the runs has removed. */
  long inversions() {
    return inversions;
  }

  private boolean endsOwnRun(int descent) {
    // An eighth is counted in advance, so that disorder at the start does not decide for the rest.
    return (count + 1L) * LONG_RUN <= descent + input.length / 8L
        || (descent - bounds[count] >= shortest && input[descent - 1 - REACH] > input[descent]);
  }

  private void insertFrom(long[] a, int from) {
    int start = bounds[count];
    int least = shortest;
    long largest = a[from - 1];
    long moves = 0;
    for (int i = from; i < a.length; i++) {
      long value = a[i];
      if (value >= largest) {
        largest = value;
      } else if (i - start < least
          || (a[i - 1 - REACH] <= value && moves <= (long) MOVES_PER_VALUE * (i - start))) {
        moves += insert(a, start, i, value, largest);
      } else {
        bounds[++count] = i;
        inversions += moves;
        start = i;
        largest = value;
        moves = 0;
      }
    }
    inversions += moves;
  }

  /**
   * Inserts a value into the sorted {@code a[start, end)}, whose largest exceeds it, and returns
   * how many it passed. The loop has no bound: under G1, one that the compiler can count slows the
   * caller's by a third.
   */
  private static int insert(long[] a, int start, int end, long value, long largest) {
    int place = end;
    if (a[start] > value) {
      System.arraycopy(a, start, a, start + 1, end - start);
      place = start;
    } else {
      a[place--] = largest;
      for (long before = a[place - 1]; before > value; before = a[place - 1]) {
        a[place--] = before;
      }
    }
    a[place] = value;
    return end - place;
  }
}
