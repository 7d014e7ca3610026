package io.sortwatch.count.internal.stages;

import java.util.Arrays;

/**
 * The digit step that gives each position a bit.
 *
 * <p>The sequence is taken w = 64 digits at a time. One word for each digit value marks where it
 * stands in the block, and a running OR from the top turns those into the positions of all larger
 * digits. One {@code bitCount} then compares a digit with the whole block before it. Pairs from
 * different blocks come from the histogram. A block costs O(w + 2^width), so the step is linear for
 * digits of lg w + O(1) bits.
 */
final class PositionMasks implements DigitStep {
  private static final int MAX_WIDTH = 7;

  /** All zero between blocks. */
  private final long[] positions;

  private final long[] largerPositions;

  PositionMasks() {
    this(MAX_WIDTH);
  }

  private PositionMasks(int maxWidth) {
    positions = new long[1 << maxWidth];
    largerPositions = new long[1 << maxWidth];
  }

  /** Counts all of {@code digits}, with tables no larger than {@code width} bits need. */
  static long countOnce(byte[] digits, int width) {
    return new PositionMasks(width).count(digits, digits.length, width, new int[1 << width]);
  }

  @Override
  public int maxWidth() {
    return Integer.numberOfTrailingZeros(positions.length);
  }

  @Override
  public long count(byte[] digits, int size, int width, int[] histogram) {
    Arrays.fill(histogram, 0, 1 << width, 0);
    long inversions = 0;
    for (int from = 0, to; from < size; from = to) {
      to = Digits.longRunEnd(digits, from, size);
      if (to > from) {
        inversions += countRun(digits[from], to - from, 1 << width, histogram);
        continue;
      }
      to = from + Math.min(Long.SIZE, size - from);
      mark(digits, from, to);
      inversions += countAgainstEarlierBlocks(1 << width, histogram);
      inversions += countWithinBlock(digits, from, to);
    }
    return inversions;
  }

  private static long countRun(int digit, int length, int radix, int[] histogram) {
    int earlierLarger = 0;
    for (int larger = digit + 1; larger < radix; larger++) {
      earlierLarger += histogram[larger];
    }
    histogram[digit] += length;
    return (long) length * earlierLarger;
  }

  private void mark(byte[] digits, int from, int to) {
    long[] marks = positions;
    long position = 1;
    for (int i = from; i < to; i++) {
      marks[digits[i] & (marks.length - 1)] |= position;
      position += position;
    }
  }

  /** Also adds the block to the histogram, and turns its marks into {@link #largerPositions}. */
  private long countAgainstEarlierBlocks(int radix, int[] histogram) {
    long inversions = 0;
    long larger = 0;
    long earlierLarger = 0;
    for (int digit = radix - 1; digit >= 0; digit--) {
      long here = positions[digit];
      positions[digit] = 0;
      largerPositions[digit] = larger;
      larger |= here;
      int occurrences = Long.bitCount(here);
      inversions += occurrences * earlierLarger;
      earlierLarger += histogram[digit];
      histogram[digit] += occurrences;
    }
    return inversions;
  }

  private int countWithinBlock(byte[] digits, int from, int to) {
    long[] larger = largerPositions;
    int inversions = 0;
    long before = 0;
    for (int i = from; i < to; i++) {
      inversions += Long.bitCount(larger[digits[i] & (larger.length - 1)] & before);
      before += before + 1;
    }
    return inversions;
  }
}
