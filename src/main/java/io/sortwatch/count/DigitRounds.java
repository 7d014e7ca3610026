package io.sortwatch.count;

import java.util.ArrayList;
import java.util.List;

/**
 * Stage two, in the manner of Chan and Pătrașcu: count the inversions of the keys' top digits with
 * a word-parallel {@link DigitStep}, distribute the keys stably by that digit, and do the same
 * within each group. A round is linear, and a group of a few keys is finished pair by pair.
 *
 * <p>Keys are not reduced to ranks first, which would take a sort. Each group's minimum is
 * subtracted instead, and {@link Digits} sees to it that wide, clustered keys still divide evenly.
 */
final class DigitRounds implements WithinList {
  private static final int FEW = 32;
  private static final int STRIDE = 128;

  private final DigitStep step;
  private final Digits digits;
  private final List<int[]> histograms = new ArrayList<>();
  private long[] even = {};
  private long[] odd = {};
  private int oddLength;

  private DigitRounds(DigitStep step) {
    this.step = step;
    this.digits = new Digits(step.maxWidth());
  }

  static DigitRounds withPositionMasks() {
    return new DigitRounds(new PositionMasks());
  }

  static DigitRounds withPackedWords() {
    return new DigitRounds(new PackedWords());
  }

  @Override
  public long count(long[] list, int size) {
    return count(list, 0, size, Long.SIZE, 0, 0, 0);
  }

  /**
   * Counts the group {@code keys[from, from + size)}.
   *
   * @param bits every key is less than 2^bits above {@code base}; 64 if nothing is known
   * @param free where the other buffer has room for this group
   */
  private long count(long[] keys, int from, int size, int bits, long base, int free, int depth) {
    if (size <= FEW) {
      return AllPairs.count(keys, from, from + size);
    }
    if (Runs.end(keys, from, from + size) == from + size) {
      return 0;
    }
    digits.cut(keys, from, size, bits, base);
    int[] histogram = histogram(depth);
    long inversions = step.count(digits.bytes(), size, digits.width(), histogram);
    int bitsLeft = digits.bitsLeft();
    if (bitsLeft == 0) {
      return inversions;
    }
    int radix = 1 << digits.width();
    long groupBase = digits.base();
    int divide = digits.divide();
    long[] groups = buffer(depth, size, toStarts(histogram, radix, free));
    distribute(keys, from, size, groups, histogram);
    int start = free;
    int smallFrom = free;
    int longestSmall = 0;
    for (int digit = 0; digit < radix; digit++) {
      int end = histogram[digit];
      if (end - start > FEW || digit == divide) {
        inversions += countSmall(groups, smallFrom, start, longestSmall);
        // The place that these keys came from is now free for each of their groups in turn.
        inversions += count(groups, start, end - start, bitsLeft, groupBase, from, depth + 1);
        smallFrom = end;
        longestSmall = 0;
      } else {
        longestSmall = Math.max(longestSmall, end - start);
      }
      groupBase += 1L << bitsLeft;
      start = end;
    }
    return inversions + countSmall(groups, smallFrom, start, longestSmall);
  }

  /** Neighbouring groups have no inversions between them, so one pass counts many small ones. */
  private static long countSmall(long[] groups, int from, int to, int longest) {
    return Band.count(groups, from, from, to, longest - 1);
  }

  /** Turns each group's size into its start, and returns the largest size. */
  private static int toStarts(int[] histogram, int radix, int start) {
    int largest = 0;
    for (int digit = 0; digit < radix; digit++) {
      int size = histogram[digit];
      histogram[digit] = start;
      start += size;
      largest = Math.max(largest, size);
    }
    return largest;
  }

  /** Rounds write to two buffers by turns. The second only has to hold one of the first groups. */
  private long[] buffer(int depth, int size, int largestGroup) {
    if (depth == 0) {
      even = Scratch.atLeast(even, size);
      oddLength = largestGroup;
    } else if (depth == 1) {
      odd = Scratch.atLeast(odd, oddLength);
    }
    return depth % 2 == 0 ? even : odd;
  }

  /** Leaves the end of each group where {@code next} had its start. */
  private void distribute(long[] keys, int from, int size, long[] groups, int[] next) {
    byte[] bytes = digits.bytes();
    for (int start = 0, end; start < size; start = end) {
      end = Digits.longRunEnd(bytes, start, size);
      if (end > start) {
        int digit = Byte.toUnsignedInt(bytes[start]);
        System.arraycopy(keys, from + start, groups, next[digit], end - start);
        next[digit] += end - start;
        continue;
      }
      end = start + Math.min(STRIDE, size - start);
      for (int i = start; i < end; i++) {
        groups[next[bytes[i] & (next.length - 1)]++] = keys[from + i];
      }
    }
  }

  private int[] histogram(int depth) {
    if (depth == histograms.size()) {
      histograms.add(new int[1 << step.maxWidth()]);
    }
    return histograms.get(depth);
  }
}
