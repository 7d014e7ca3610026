package io.sortwatch.count.internal.stages;

import io.sortwatch.count.internal.Buffers;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The digit step of T. M. Chan and M. Pătrașcu, "Counting Inversions, Offline Orthogonal Range
 * Counting, and Related Problems" (SODA 2010).
 *
 * <p>Digits of L = sqrt(w) = 8 bits are packed w/L = 8 to a word, the earliest in the lowest lane.
 * For each bit from the top, one pass counts the pairs of a 1 before a 0 and splits the sequence
 * stably by that bit, a word at a time. That is L levels of O(nL/w) operations, O(n) in all.
 *
 * <p>Java 17 has no {@code Long.compress}. A multiplication gathers a word's 8 bits into a pattern,
 * and tables indexed by the pattern give its pairs and the three shifts that close up its lanes.
 */
final class PackedWords implements DigitStep {
  private static final int LANES = Long.BYTES;
  private static final int PATTERNS = 1 << LANES;
  private static final int SHIFTS = 3;
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long GATHER = 0x0102040810204080L;
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** For each pattern, its pairs of a 1 before a 0. */
  private static final byte[] PAIRS = new byte[PATTERNS];

  /** For each pattern, the lanes that it keeps, then those that move down by 1, 2 and 4 lanes. */
  private static final long[] MASKS = new long[PATTERNS * (1 + SHIFTS)];

  static {
    for (int pattern = 0; pattern < PATTERNS; pattern++) {
      tabulate(pattern);
    }
  }

  private byte[] packed = {};
  private byte[] ones = {};

  @Override
  public int maxWidth() {
    return Byte.SIZE;
  }

  @Override
  public long count(byte[] digits, int size, int width, int[] histogram) {
    packed = Buffers.atLeast(packed, size + LANES);
    ones = Buffers.atLeast(ones, size + LANES);
    System.arraycopy(digits, 0, packed, 0, size);
    return count(0, size, width - 1, 0, histogram);
  }

  /** Counts {@code packed[from, to)}, whose digits share {@code prefix} above {@code bit}. */
  private long count(int from, int to, int bit, int prefix, int[] histogram) {
    if (bit < 0) {
      histogram[prefix] = to - from;
      return 0;
    }
    long inversions = 0;
    int zerosEnd = from;
    int onesSize = 0;
    for (int i = from; i < to; i += LANES) {
      long word = (long) WORD.get(packed, i);
      int present = (1 << Math.min(LANES, to - i)) - 1;
      int pattern = (int) ((((word >>> bit) & LOW_BITS) * GATHER) >>> (Long.SIZE - LANES));
      int oneLanes = pattern & present;
      int zeroLanes = ~pattern & present;
      int zeros = Integer.bitCount(zeroLanes);
      inversions += PAIRS[~zeroLanes & (PATTERNS - 1)] + (long) onesSize * zeros;
      WORD.set(packed, zerosEnd, compress(word, zeroLanes));
      WORD.set(ones, onesSize, compress(word, oneLanes));
      zerosEnd += zeros;
      onesSize += Integer.bitCount(oneLanes);
    }
    System.arraycopy(ones, 0, packed, zerosEnd, onesSize);
    // Writing a part's last word overwrites the start of the next part, so count that part first.
    inversions += count(zerosEnd, to, bit - 1, 2 * prefix + 1, histogram);
    return inversions + count(from, zerosEnd, bit - 1, 2 * prefix, histogram);
  }

  /** Moves the lanes that {@code pattern} names to the bottom of the word, in order. */
  private static long compress(long word, int pattern) {
    int row = pattern * (1 + SHIFTS);
    long lanes = word & MASKS[row];
    for (int shift = 0; shift < SHIFTS; shift++) {
      long moving = lanes & MASKS[row + 1 + shift];
      lanes = (lanes ^ moving) | (moving >>> (Byte.SIZE << shift));
    }
    return lanes;
  }

  private static void tabulate(int pattern) {
    int row = pattern * (1 + SHIFTS);
    int gaps = 0;
    int pairs = 0;
    for (int lane = 0; lane < LANES; lane++) {
      if ((pattern >>> lane & 1) == 0) {
        pairs += lane - gaps;
        gaps++;
        continue;
      }
      MASKS[row] |= 0xFFL << (Byte.SIZE * lane);
      // A lane moves down by the gaps below it, one binary digit of that distance at a time.
      int at = lane;
      for (int shift = 0; shift < SHIFTS; shift++) {
        if ((gaps >>> shift & 1) != 0) {
          MASKS[row + 1 + shift] |= 0xFFL << (Byte.SIZE * at);
          at -= 1 << shift;
        }
      }
    }
    PAIRS[pattern] = (byte) pairs;
  }
}
