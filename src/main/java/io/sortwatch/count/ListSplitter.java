package io.sortwatch.count;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Partitions a full list stably into a lower and an upper part. Of the values equal to the pivot,
 * the earlier ones go to the lower part, so that no tie is counted as an inversion.
 */
final class ListSplitter {
  private static final int SAMPLE = 31;

  private final boolean sampled;
  private long[] spare = {};
  private long pivot;
  private int lowerSize;
  private int lowerTies;

  // Only list[from, to) has to move: the values outside it are in the right part already.
  private int from;
  private int to;

  /** With {@code sampled}, a pivot from a sample is tried before the median is selected. */
  ListSplitter(boolean sampled) {
    this.sampled = sampled;
  }

  /** Returns the largest value of the last lower part. */
  long pivot() {
    return pivot;
  }

  int lowerSize() {
    return lowerSize;
  }

  /** Leaves at least q values in each part, and returns the inversions between the parts. */
  long partition(long[] list, int size, int q) {
    spare = Buffers.atLeast(spare, size);
    boolean balanced = false;
    if (sampled && size > SAMPLE) {
      plan(list, size, sampleMedian(list, size));
      balanced = lowerSize >= q && size - lowerSize >= q;
    }
    if (!balanced) {
      System.arraycopy(list, 0, spare, 0, size);
      plan(list, size, Introselect.select(spare, 0, size, (size - 1) / 2));
    }
    return move(list);
  }

  /** Draws at random from each stretch of the list, so that no input can be built against it. */
  private long sampleMedian(long[] list, int size) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    int stretch = size / SAMPLE;
    for (int i = 0; i < SAMPLE; i++) {
      spare[i] = list[i * stretch + Bits.scale(random.nextInt(), stretch)];
    }
    return Introselect.select(spare, 0, SAMPLE, SAMPLE / 2);
  }

  /** Finds the most even split around {@code candidate}, which is one of the list's values. */
  private void plan(long[] list, int size, long candidate) {
    int start = 0;
    while (list[start] < candidate) {
      start++;
    }
    int end = size;
    while (list[end - 1] > candidate) {
      end--;
    }
    int below = start;
    int atMost = end;
    for (int i = start; i < end; i++) {
      below += Bits.below(list[i], candidate);
      atMost -= Bits.below(candidate, list[i]);
    }
    pivot = candidate;
    from = start;
    to = end;
    lowerSize = Math.max(below + 1, Math.min(atMost, size - size / 2));
    lowerTies = lowerSize - below;
  }

  private long move(long[] list) {
    long[] upper = spare;
    long bound = pivot;
    int ties = lowerTies;
    int uppers = 0;
    long inversions = 0;
    for (int i = from; i < to; i++) {
      long value = list[i];
      int isUpper = Bits.below(bound, value);
      if (value == bound && --ties < 0) {
        isUpper = 1;
      }
      list[i - uppers] = value;
      upper[uppers] = value;
      inversions += uppers & (isUpper - 1);
      uppers += isUpper;
    }
    System.arraycopy(upper, 0, list, lowerSize, uppers);
    return inversions;
  }
}
