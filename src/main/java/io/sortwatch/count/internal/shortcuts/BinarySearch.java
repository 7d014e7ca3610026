package io.sortwatch.count.internal.shortcuts;

import io.sortwatch.count.internal.Bits;

/** A binary search with no branch on the values. */
public final class BinarySearch {
  private BinarySearch() {}

  /** Returns the first index in the sorted range, which is not empty, whose value exceeds key. */
  public static int firstAbove(long[] sorted, int from, int to, long key) {
    for (int length = to - from; length > 1; ) {
      int half = length >>> 1;
      from += half & (Bits.below(key, sorted[from + half]) - 1);
      length -= half;
    }
    return from + 1 - Bits.below(key, sorted[from]);
  }
}
