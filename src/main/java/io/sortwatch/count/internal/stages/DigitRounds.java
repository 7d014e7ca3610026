package io.sortwatch.count.internal.stages;

import io.sortwatch.count.internal.AllPairs;
import io.sortwatch.count.internal.Buffers;
import io.sortwatch.count.internal.Sorting;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Stage two, in the manner of Chan and Pătrașcu: count the inversions of the keys' top digits with
 * a word-parallel {@link DigitStep}, distribute the keys stably by that digit, and do the same
 * within each group. A round is linear, and a sorted group is skipped.
 *
 * <p>The paper's counter divides groups until they hold fewer than eight keys, and compares those
 * pair by pair. The fast counter hands a group to {@link BucketCount} once it fits the cache.
 *
 * <p>Keys are not reduced to ranks first, which would take a sort. Each group's minimum is
 * subtracted instead, and {@link Digits} makes sure that wide, clustered keys still divide evenly.
 */
public final class DigitRounds implements StageTwo {
  /** The fast counter aims at groups of under 2^11 keys, whose buckets fit the nearest cache. */
  private static final int CACHED_GROUP_BITS = 11;

  /** The paper's counter divides a group until its digits would not fill a word. */
  private static final int WORD_GROUP_BITS = 3;

  private static final int STRIDE = 128;

  private final DigitStep step;
  private final Digits digits;
  private final int[] histogram;
  private final int smallSize;
  private final SmallGroupCount smallGroups;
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

  /** Counts a group that is too small for another round. */
  @FunctionalInterface
  private interface SmallGroupCount {
    long count(long[] keys, int from, int size);
  }

  private DigitRounds(DigitStep step, int groupBits, int smallSize, SmallGroupCount smallGroups) {
    this.step = step;
    this.digits = new Digits(step.maxWidth(), groupBits);
    this.histogram = new int[1 << step.maxWidth()];
    this.smallSize = smallSize;
    this.smallGroups = smallGroups;
  }

  public static DigitRounds withPositionMasks() {
    return new DigitRounds(
        new PositionMasks(), CACHED_GROUP_BITS, BucketCount.MAX_SIZE, new BucketCount()::count);
  }

  public static DigitRounds withPackedWords() {
    return new DigitRounds(
        new PackedWords(),
        WORD_GROUP_BITS,
        (1 << WORD_GROUP_BITS) - 1,
        (keys, from, size) -> AllPairs.count(keys, from, from + size));
  }

  /**
   * Keeps the groups on a stack. With recursion, the JIT compiler inlines every loop into one
   * method, and takes half a second to compile it again for each new shape of input.
   */
  @Override
  public long count(long[] list, int size) {
    long inversions = 0;
    waiting.push(new KeyGroup(0, 0, size, Long.SIZE, 0, 0));
    while (!waiting.isEmpty()) {
      KeyGroup group = waiting.pop();
      long[] keys = group.depth() == 0 ? list : group.depth() % 2 == 1 ? even : odd;
      int end = group.from() + group.size();
      if (group.size() < 2 || Sorting.runEnd(keys, group.from(), end) == end) {
        continue;
      }
      if (group.size() <= smallSize) {
        inversions += smallGroups.count(keys, group.from(), group.size());
      } else {
        digits.cut(keys, group.from(), group.size(), group.bits(), group.base());
        inversions += step.count(digits.bytes(), group.size(), digits.width(), histogram);
        if (digits.bitsLeft() > 0) {
          int largest = toStarts(histogram, 1 << digits.width(), group.free());
          long[] target = buffer(group.depth(), group.size(), largest);
          distribute(keys, group.from(), group.size(), target, histogram);
          stackGroups(group);
        }
      }
    }
    return inversions;
  }

  private void stackGroups(KeyGroup parent) {
    int bits = digits.bitsLeft();
    int start = parent.free();
    for (int digit = 0; digit < 1 << digits.width(); digit++) {
      int size = histogram[digit] - start;
      if (size > 1) {
        long base = digits.base() + ((long) digit << bits);
        // The parent's range in its own buffer is free now. Each child reuses it in turn.
        waiting.push(new KeyGroup(parent.depth() + 1, start, size, bits, base, parent.from()));
      }
      start += size;
    }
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

  /** Copies each key to its group, which moves {@code next} from their starts to their ends. */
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
