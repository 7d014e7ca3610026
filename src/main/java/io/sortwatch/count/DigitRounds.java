package io.sortwatch.count;

import java.util.ArrayDeque;
import java.util.Deque;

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
  private final int[] histogram;
  private final Deque<KeyGroup> waiting = new ArrayDeque<>();
  private long[] even = {};
  private long[] odd = {};
  private int oddLength;

  /**
   * Keys that share their first {@code depth} digits.
   *
   * @param bits every key is less than 2^bits above {@code base}; 64 if nothing is known
   * @param free where the other buffer has room for this group
   */
  private record KeyGroup(int depth, int from, int size, int bits, long base, int free) {}

  private DigitRounds(DigitStep step) {
    this.step = step;
    this.digits = new Digits(step.maxWidth());
    this.histogram = new int[1 << step.maxWidth()];
  }

  static DigitRounds withPositionMasks() {
    return new DigitRounds(new PositionMasks());
  }

  static DigitRounds withPackedWords() {
    return new DigitRounds(new PackedWords());
  }

  /**
   * Works from a stack. A recursive method would be compiled with every loop inlined into it, which
   * takes the JIT compiler half a second, and again whenever a new shape of input appears.
   */
  @Override
  public long count(long[] list, int size) {
    long inversions = 0;
    waiting.push(new KeyGroup(0, 0, size, Long.SIZE, 0, 0));
    while (!waiting.isEmpty()) {
      KeyGroup group = waiting.pop();
      long[] keys = group.depth() == 0 ? list : group.depth() % 2 == 1 ? even : odd;
      int end = group.from() + group.size();
      if (group.size() <= FEW) {
        inversions += AllPairs.count(keys, group.from(), end);
      } else if (AscendingRuns.end(keys, group.from(), end) < end) {
        digits.cut(keys, group.from(), group.size(), group.bits(), group.base());
        inversions += step.count(digits.bytes(), group.size(), digits.width(), histogram);
        if (digits.bitsLeft() > 0) {
          int largest = toStarts(histogram, 1 << digits.width(), group.free());
          long[] target = buffer(group.depth(), group.size(), largest);
          distribute(keys, group.from(), group.size(), target, histogram);
          inversions += countSmallAndStackLarge(target, group);
        }
      }
    }
    return inversions;
  }

  /** Neighbouring groups have no inversions between them, so one pass counts many small ones. */
  private long countSmallAndStackLarge(long[] keys, KeyGroup parent) {
    int radix = 1 << digits.width();
    int bits = digits.bitsLeft();
    long inversions = 0;
    int start = parent.free();
    for (int digit = 0; digit < radix; digit++) {
      int smallFrom = start;
      int longest = 0;
      for (; digit < radix && digit != digits.divide(); digit++) {
        if (histogram[digit] - start > FEW) {
          break;
        }
        longest = Math.max(longest, histogram[digit] - start);
        start = histogram[digit];
      }
      if (longest > 1) {
        inversions += ShiftedComparison.count(keys, smallFrom, smallFrom, start, longest - 1);
      }
      if (digit < radix) {
        long base = digits.base() + ((long) digit << bits);
        int size = histogram[digit] - start;
        // The place that these keys came from is now free for each of their groups in turn.
        waiting.push(new KeyGroup(parent.depth() + 1, start, size, bits, base, parent.from()));
        start += size;
      }
    }
    return inversions;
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
      even = Buffers.atLeast(even, size);
      oddLength = largestGroup;
    } else if (depth == 1) {
      odd = Buffers.atLeast(odd, oddLength);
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
}
