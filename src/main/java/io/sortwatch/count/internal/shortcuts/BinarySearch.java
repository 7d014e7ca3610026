package io.sortwatch.count.internal.shortcuts;

import io.sortwatch.count.internal.Bits;

/** Binary searches with no branch on the values. */
public final class BinarySearch {
  private static final int BATCH = 64;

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

  /**
   * Returns, for each key, the last index of {@code sorted} whose value is at most that key, or 0
   * if there is none. The searches advance in batches, so that their cache misses overlap.
   */
  public static int[] lastAtMost(long[] sorted, long[] keys) {
    int[] found = new int[keys.length];
    for (int from = 0, to; from < keys.length; from = to) {
      to = from + Math.min(BATCH, keys.length - from);
      for (int length = sorted.length; length > 1; ) {
        int half = length >>> 1;
        for (int i = from; i < to; i++) {
          found[i] += half & (Bits.below(keys[i], sorted[found[i] + half]) - 1);
        }
        length -= half;
      }
    }
    return found;
  }
}
