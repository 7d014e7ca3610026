package io.sortwatch.count;

import java.util.stream.IntStream;

/**
 * Counts the inversions between values that stand close together, by comparing the array with
 * itself shifted. The JIT compiler turns that into vector instructions, with no Vector API.
 */
final class ShiftedComparison {
  /** The distances that one pass covers. The loop is not vectorised with many more. */
  static final int STEP = 4;

  static final int MAX_REACH = 128;

  /**
   * -1, -2, -3 and so on. They are read from an array because C2 stops vectorising the loop when it
   * can see that its offsets are adjacent.
   */
  private static final int[] OFFSETS = IntStream.range(0, MAX_REACH).map(i -> -1 - i).toArray();

  private ShiftedComparison() {}

  /** The shortcut for up to {@link #MAX_REACH} values, which are too few to repay any table. */
  static long countAll(long[] values) {
    long unsafe = 0;
    for (long value : values) {
      unsafe |= Bits.unsafe(value);
    }
    return unsafe < 0 ? Shortcuts.DECLINED : count(values, 0, 0, values.length, values.length - 1);
  }

  /**
   * Counts the inversions that end in {@code [from, to)}, start at {@code first} or later, and span
   * at most {@code reach} places, rounded up to a multiple of {@link #STEP}. The values must be
   * less than 2^63 apart.
   */
  static long count(long[] values, int first, int from, int to, int reach) {
    long inversions = 0;
    for (int done = 0; done < reach; done += STEP) {
      // Before this place, some of the four distances would lead past the first value.
      int whole = Math.min(to, Math.max(from, first + done + STEP));
      for (int i = Math.max(from, first + done + 1); i < whole; i++) {
        inversions += aboveInCorner(values, first, i - done - first, values[i]);
      }
      inversions += atFourDistances(values, whole, to, done);
    }
    return inversions;
  }

  /** Compares a value with the first one, two or three. */
  private static long aboveInCorner(long[] values, int first, int length, long value) {
    return ((value - values[first]) >>> 63)
        + (length > 1 ? (value - values[first + 1]) >>> 63 : 0)
        + (length > 2 ? (value - values[first + 2]) >>> 63 : 0);
  }

  private static long atFourDistances(long[] values, int from, int to, int done) {
    int a = OFFSETS[done];
    int b = OFFSETS[done + 1];
    int c = OFFSETS[done + 2];
    int d = OFFSETS[done + 3];
    long count = 0;
    for (int i = from; i < to; i++) {
      long value = values[i];
      count +=
          ((value - values[i + a]) >>> 63)
              + ((value - values[i + b]) >>> 63)
              + ((value - values[i + c]) >>> 63)
              + ((value - values[i + d]) >>> 63);
    }
    return count;
  }
}
