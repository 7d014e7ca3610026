package io.sortwatch.count;

import io.sortwatch.count.internal.Introselect;

/**
 * Keeps the k largest of the lags that it is offered, in linear time and with a buffer of 2k.
 * Whenever that fills, one selection discards the smaller half.
 */
final class LargestLags {
  private final int k;

  /** The upper half starts as k lags of 0, so values that are in order need not be offered. */
  private final long[] kept;

  private int free;
  private long smallestKept;

  LargestLags(int k) {
    this.k = k;
    kept = new long[2 * k];
    free = k;
  }

  long kthLargest() {
    return Introselect.select(kept, free, kept.length, k);
  }

  /** Takes a lag, and returns what the next one must exceed to be worth offering. */
  long offer(long lag) {
    kept[--free] = lag;
    if (free == 0) {
      smallestKept = Introselect.select(kept, 0, kept.length, k);
      free = k;
    }
    return smallestKept;
  }
}
