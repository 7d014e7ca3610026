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
  private long largest;

  LargestLags(int k) {
    this.k = k;
    kept = new long[2 * k];
    free = k;
  }

  /** Takes a lag as an unsigned number, and saturates it at 2^63-1. */
  void offer(long unsignedLag) {
    if (unsignedLag > smallestKept || unsignedLag < 0) {
      keep(unsignedLag < 0 ? Long.MAX_VALUE : unsignedLag);
    }
  }

  long largest() {
    return largest;
  }

  long kthLargest() {
    return k == 1 ? largest : Introselect.select(kept, free, kept.length, k);
  }

  private void keep(long lag) {
    largest = Math.max(largest, lag);
    kept[--free] = lag;
    if (free == 0) {
      smallestKept = k == 1 ? largest : Introselect.select(kept, 0, kept.length, k);
      free = k;
    }
  }
}
