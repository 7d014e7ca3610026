package io.sortwatch.count.internal.shortcuts;

import io.sortwatch.count.internal.Bits;
import io.sortwatch.count.internal.Sorting;

/**
 * Marks the late values of a sequence, which are those below the largest before them, a block at a
 * time from the start.
 */
final class LateMarks {
  static final int BLOCK = 32;

  private final long[] values;

  /** The largest value before each block. The first block has the first value. */
  private final long[] ceilings;

  /** Bit k is set if the value k places before the last one marked is late, or does not exist. */
  private long late = -1;

  private long unsafe;
  private int end;

  LateMarks(long[] values) {
    this.values = values;
    ceilings = new long[values.length / BLOCK + 2];
    ceilings[0] = values[0];
  }

  /** Returns where the marked values end. */
  int end() {
    return end;
  }

  /** Returns a word whose bit k is set if {@code values[end() - 1 - k]} exists and is not late. */
  long onTime() {
    return ~late;
  }

  /** Returns whether a difference of marked values may overflow, which makes the marks wrong. */
  boolean mayOverflow() {
    return unsafe < 0;
  }

  /** Marks one more block. Bit k of the result is set if {@code values[end() - 1 - k]} is late. */
  long markBlock() {
    int from = end;
    int to = from + Math.min(BLOCK, values.length - from);
    end = to;
    // After a block with nothing late, another is likely, and a plain scan finds that sooner.
    if ((int) late == 0 && Sorting.runEnd(values, from - 1, to) == to) {
      late <<= to - from;
      unsafe |= Bits.unsafe(values[to - 1]);
      ceilings[from / BLOCK + 1] = values[to - 1];
      return 0;
    }
    mark(from, to);
    return late & ((1L << (to - from)) - 1);
  }

  /**
   * Returns the start of the last block, up to the one at {@code position}, before which nothing
   * exceeds {@code value}.
   */
  int firstThatMayExceed(long value, int position) {
    int block = position / BLOCK;
    while (block > 0 && ceilings[block] > value) {
      block--;
    }
    return block * BLOCK;
  }

  /** Returns whether one of the first block's values exceeds {@code value}. */
  boolean firstBlockExceeds(long value) {
    return ceilings[1] > value;
  }

  private void mark(int from, int to) {
    long[] all = values;
    long previous = ceilings[from / BLOCK];
    long lead = 0;
    long marks = late;
    long allBits = 0;
    for (int i = from; i < to; i++) {
      long value = all[i];
      allBits |= value;
      // The value less the largest so far, without the branch that Math.max may compile to.
      lead += value - previous;
      long sign = lead >> 63;
      lead &= sign;
      marks = 2 * marks - sign;
      previous = value;
    }
    late = marks;
    ceilings[from / BLOCK + 1] = previous - lead;
    if (Long.compareUnsigned(allBits, Bits.SAFE) >= 0) {
      unsafe |= Bits.unsafe(all, from, to);
    }
  }
}
