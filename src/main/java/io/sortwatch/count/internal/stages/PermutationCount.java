package io.sortwatch.count.internal.stages;

import io.sortwatch.count.internal.Bits;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Counts the inversions of a permutation, with no branch on its numbers.
 *
 * <p>A number is read as three digits. Each digit has its own record of the numbers seen so far:
 *
 * <pre>
 *   bits 0 to 5   a word for every 64 numbers, with one bit for each
 *   bits 6 to 8   a word for every block of 512, whose lane d counts the digits above d
 *   bits 9 up     one such word for up to six blocks; {@link PositionMasks} for more
 * </pre>
 *
 * <p>While every number is near its own place, two words that slide along are all that is needed.
 *
 * <p>Lane 0 is the highest in its word, and multiplying by a power of two brings any lane to the
 * top. The largest digit needs no lane, since nothing is above it. Tables replace the shifts
 * because Java 17 compiles a variable shift to an instruction that is slow on Intel processors.
 */
final class PermutationCount {
  private static final int WORD_BITS = 6;
  private static final int BLOCK_BITS = 9;
  private static final int TWO_WORDS = 2 * Long.SIZE;
  private static final int BLOCK = 1 << BLOCK_BITS;
  private static final int SLIDE = 32;
  private static final int FEW_BLOCKS = 6;
  private static final long DECLINED = -1;

  /** Seven lanes, which count to 448. */
  private static final int WORD_LANE = 9;

  /** Five lanes, which count to 2,560. */
  private static final int BLOCK_LANE = 12;

  private static final int WORD_TOP = Long.SIZE - WORD_LANE;
  private static final int BLOCK_TOP = Long.SIZE - BLOCK_LANE;

  private static final long[] BIT = table(Long.SIZE, i -> 1L << i);
  private static final long[] LOW_BIT = table(TWO_WORDS, i -> i < Long.SIZE ? 1L << i : 0);
  private static final long[] HIGH_BIT = table(TWO_WORDS, i -> i < Long.SIZE ? 0 : 1L << i);
  private static final long[] LOW_ABOVE = table(TWO_WORDS, i -> -LOW_BIT[i]);
  private static final long[] HIGH_ABOVE = table(TWO_WORDS, i -> i < Long.SIZE ? -1 : -HIGH_BIT[i]);
  private static final long[] WORD_TO_TOP = table(8, digit -> toTop(digit, WORD_LANE));
  private static final long[] WORD_ONES = table(8, digit -> onesBelow(digit, WORD_LANE));
  private static final long[] BLOCK_TO_TOP = table(8, digit -> toTop(digit, BLOCK_LANE));
  private static final long[] BLOCK_ONES = table(8, digit -> onesBelow(digit, BLOCK_LANE));

  private PermutationCount() {}

  /** Counts {@code numbers[0, size)}, a permutation of 0 to size - 1, for a size up to 65,536. */
  static long count(char[] numbers, int size) {
    long inversions =
        size <= TWO_WORDS
            ? inTwoWords(numbers, size, 0, TWO_WORDS)
            : inTwoWords(numbers, size, (SLIDE - TWO_WORDS) / 2, SLIDE);
    if (inversions != DECLINED) {
      return inversions;
    }
    if (size <= BLOCK) {
      return inOneBlock(numbers, size);
    }
    return size <= FEW_BLOCKS * BLOCK
        ? inFewBlocks(numbers, size)
        : acrossBlocks(numbers, size) + withinBlocks(numbers, size);
  }

  /**
   * The words hold the 128 numbers from {@code base} on, and slide by 32 after each {@code step}.
   * Declines if a number falls outside them.
   */
  private static long inTwoWords(char[] numbers, int size, int base, int step) {
    long low = 0;
    long high = 0;
    long inversions = 0;
    for (int from = 0; from < size; from += step) {
      int allBits = 0;
      for (int i = from, to = Math.min(size, from + step); i < to; i++) {
        int offset = numbers[i] - base;
        int bit = offset & (TWO_WORDS - 1);
        allBits |= offset;
        inversions += Long.bitCount(low & LOW_ABOVE[bit]) + Long.bitCount(high & HIGH_ABOVE[bit]);
        low |= LOW_BIT[bit];
        high |= HIGH_BIT[bit];
      }
      if ((allBits & -TWO_WORDS) != 0) {
        return DECLINED;
      }
      low = low >>> SLIDE | high << SLIDE;
      high >>>= SLIDE;
      base += SLIDE;
    }
    return inversions;
  }

  private static long inOneBlock(char[] numbers, int size) {
    long[] seen = new long[8];
    long lanes = 0;
    long inversions = 0;
    for (int i = 0; i < size; i++) {
      int word = (numbers[i] >>> WORD_BITS) & 7;
      long bit = BIT[numbers[i] & (Long.SIZE - 1)];
      long bits = seen[word];
      seen[word] = bits | bit;
      inversions += Long.bitCount(bits & -bit) + ((lanes * WORD_TO_TOP[word]) >>> WORD_TOP);
      lanes += WORD_ONES[word];
    }
    return inversions;
  }

  private static long withinBlocks(char[] numbers, int size) {
    long[] seen = new long[(size >>> WORD_BITS) + 1];
    long[] blocks = new long[(size >>> BLOCK_BITS) + 1];
    long inversions = 0;
    for (int i = 0; i < size; i++) {
      int word = numbers[i] >>> WORD_BITS;
      int block = numbers[i] >>> BLOCK_BITS;
      long bit = BIT[numbers[i] & (Long.SIZE - 1)];
      long bits = seen[word];
      long lanes = blocks[block];
      seen[word] = bits | bit;
      blocks[block] = lanes + WORD_ONES[word & 7];
      inversions += Long.bitCount(bits & -bit) + ((lanes * WORD_TO_TOP[word & 7]) >>> WORD_TOP);
    }
    return inversions;
  }

  /**
   * Does {@link #withinBlocks} and {@link #acrossBlocks} in one pass, with a lane for each block.
   */
  private static long inFewBlocks(char[] numbers, int size) {
    long[] seen = new long[Long.SIZE];
    long[] blocks = new long[8];
    long across = 0;
    long inversions = 0;
    for (int i = 0; i < size; i++) {
      int word = (numbers[i] >>> WORD_BITS) & (Long.SIZE - 1);
      int block = word >>> (BLOCK_BITS - WORD_BITS);
      long bit = BIT[numbers[i] & (Long.SIZE - 1)];
      long bits = seen[word];
      long lanes = blocks[block];
      seen[word] = bits | bit;
      blocks[block] = lanes + WORD_ONES[word & 7];
      inversions += Long.bitCount(bits & -bit) + ((lanes * WORD_TO_TOP[word & 7]) >>> WORD_TOP);
      inversions += (across * BLOCK_TO_TOP[block]) >>> BLOCK_TOP;
      across += BLOCK_ONES[block];
    }
    return inversions;
  }

  private static long acrossBlocks(char[] numbers, int size) {
    byte[] blocks = new byte[size];
    for (int i = 0; i < size; i++) {
      blocks[i] = (byte) (numbers[i] >>> BLOCK_BITS);
    }
    return PositionMasks.countOnce(blocks, Bits.width((size - 1) >>> BLOCK_BITS));
  }

  /** Returns the multiplier that moves the lane of {@code digit} to the top of the word. */
  private static long toTop(int digit, int laneBits) {
    return 1L << (digit * laneBits);
  }

  /** Returns a 1 in the lane of every digit below {@code digit}. */
  private static long onesBelow(int digit, int laneBits) {
    long ones = 0;
    for (int lane = 1; lane <= digit; lane++) {
      ones |= 1L << (Long.SIZE - lane * laneBits);
    }
    return ones;
  }

  private static long[] table(int size, IntToLongFunction entry) {
    return IntStream.range(0, size).mapToLong(entry).toArray();
  }
}
