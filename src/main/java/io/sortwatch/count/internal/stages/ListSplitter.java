package io.sortwatch.count.internal.stages;

import io.sortwatch.count.internal.Bits;
import io.sortwatch.count.internal.Buffers;
import io.sortwatch.count.internal.Introselect;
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

  int from() {
    return from;
  }

  int to() {
    return to;
  }

  /**
   * Samples a pivot from {@code values[start, end)}, and finds the range that has to move. Returns
   * false if this splitter does not sample, or the values are too few for it.
   */
  boolean choosePivotIn(long[] values, int start, int end) {
    if (!sampled || end - start <= SAMPLE) {
      return false;
    }
    choose(values, start, end, sampleMedian(values, start, end));
    return true;
  }

  /** Leaves at least q values in each part, and returns the inversions between the parts. */
  long partition(long[] list, int size, int q) {
    spare = Buffers.atLeast(spare, size);
    long inversions = 0;
    if (sampled && size > SAMPLE) {
      // A partition that proves uneven is still in a valid order, so the next try starts from it.
      inversions = moveAbove(list, size, sampleMedian(list, 0, size));
      if (isBalanced(size, q)) {
        return inversions;
      }
      plan(list, size, pivot);
      if (isBalanced(size, q)) {
        return inversions + moveAsPlanned(list);
      }
    }
    System.arraycopy(list, 0, spare, 0, size);
    plan(list, size, Introselect.select(spare, 0, size, (size - 1) / 2));
    return inversions + moveAsPlanned(list);
  }

  private boolean isBalanced(int size, int q) {
    return lowerSize >= q && size - lowerSize >= q;
  }

  /** Draws at random from each stretch of the list, so that no input can be built against it. */
  private long sampleMedian(long[] list, int start, int end) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    spare = Buffers.atLeast(spare, SAMPLE);
    int stretch = (end - start) / SAMPLE;
    for (int i = 0; i < SAMPLE; i++) {
      spare[i] = list[start + i * stretch + Bits.scale(random.nextInt(), stretch)];
    }
    return Introselect.select(spare, 0, SAMPLE, SAMPLE / 2);
  }

  /** Takes one of the list's values as the pivot, and finds the range that has to move. */
  private void choose(long[] list, int start, int end, long candidate) {
    while (list[start] < candidate) {
      start++;
    }
    while (list[end - 1] > candidate) {
      end--;
    }
    pivot = candidate;
    from = start;
    to = end;
  }

  /** Partitions in one pass, with every tie of {@code candidate} in the lower part. */
  long moveAbove(long[] list, int size, long candidate) {
    choose(list, 0, size, candidate);
    spare = Buffers.atLeast(spare, size);
    long[] upper = spare;
    int uppers = 0;
    long uppersBefore = 0;
    for (int i = from, end = to; i < end; i++) {
      long value = list[i];
      list[i - uppers] = value;
      upper[uppers] = value;
      uppersBefore += uppers;
      uppers += Bits.below(candidate, value);
    }
    lowerSize = to - uppers;
    System.arraycopy(upper, 0, list, lowerSize, uppers);
    // The sum also took in each pair of two upper values.
    return uppersBefore - (long) uppers * (uppers - 1) / 2;
  }

  /** Finds the most even split around {@code candidate}, by sharing out its ties. */
  private void plan(long[] list, int size, long candidate) {
    choose(list, 0, size, candidate);
    int below = from;
    int atMost = to;
    for (int i = from; i < to; i++) {
      below += Bits.below(list[i], candidate);
      atMost -= Bits.below(candidate, list[i]);
    }
    lowerSize = Math.max(below + 1, Math.min(atMost, size - size / 2));
    lowerTies = lowerSize - below;
  }

  private long moveAsPlanned(long[] list) {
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
