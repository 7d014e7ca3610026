package io.sortwatch.count;

import io.sortwatch.count.internal.Sorting;
import io.sortwatch.count.internal.shortcuts.BinarySearch;

/** The two merge sorts that the counter is measured against. Both work on a copy. */
final class MergeCount {
  private static final int LEAF = 32;

  private final long[] copy;
  private final long[] lower;

  MergeCount(int n) {
    copy = new long[n];
    lower = new long[n / 2];
  }

  long textbook(long[] values) {
    System.arraycopy(values, 0, copy, 0, copy.length);
    return textbook(0, copy.length);
  }

  /** Sorts leaves by insertion, and merges only where two halves overlap. */
  long tuned(long[] values) {
    System.arraycopy(values, 0, copy, 0, copy.length);
    return tuned(0, copy.length);
  }

  private long textbook(int from, int to) {
    int middle = from + (to - from) / 2;
    return middle == from
        ? 0
        : textbook(from, middle) + textbook(middle, to) + merge(from, middle, to);
  }

  private long tuned(int from, int to) {
    if (to - from <= LEAF) {
      return Sorting.insertionSort(copy, from, to);
    }
    int middle = from + (to - from) / 2;
    long inversions = tuned(from, middle) + tuned(middle, to);
    if (copy[middle - 1] > copy[middle]) {
      inversions += merge(BinarySearch.firstAbove(copy, from, middle, copy[middle]), middle, to);
    }
    return inversions;
  }

  private long merge(int from, int middle, int to) {
    long[] merged = copy;
    long[] waiting = lower;
    int size = middle - from;
    System.arraycopy(merged, from, waiting, 0, size);
    long inversions = 0;
    int taken = 0;
    int upper = middle;
    int target = from;
    for (; taken < size && upper < to; target++) {
      if (waiting[taken] <= merged[upper]) {
        merged[target] = waiting[taken++];
      } else {
        merged[target] = merged[upper++];
        inversions += size - taken;
      }
    }
    System.arraycopy(waiting, taken, merged, target, size - taken);
    return inversions;
  }
}
