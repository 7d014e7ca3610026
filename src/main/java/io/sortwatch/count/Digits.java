package io.sortwatch.count;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Gives each key of a group a digit, such that a larger key never has a smaller digit.
 *
 * <p>The digit is normally the top bits of the key's distance from the minimum. Keys that are wide
 * and clustered, such as timestamps with a few zeros among them, would spend round after round on
 * bits that divide nothing. They get their digits from {@link SampleRanks}.
 */
final class Digits {
  /** Sparse keys are divided until a group holds four to eight of them. */
  private static final int LAST_GROUP_BITS = 3;

  private static final int PROBE_WIDTH = 6;
  private static final int PROBES = 16;
  private static final int LONG_RUN = 32;

  private final int maxWidth;
  private final SampleRanks sampleRanks = new SampleRanks();
  private byte[] bytes = {};
  private int width;
  private int bitsLeft;
  private long base;
  private int divide;

  Digits(int maxWidth) {
    this.maxWidth = maxWidth;
  }

  /** Returns the end of the run of equal digits at {@code from}, or {@code from} if it is short. */
  static int longRunEnd(byte[] digits, int from, int to) {
    if (to - from < LONG_RUN || digits[from] != digits[from + LONG_RUN - 1]) {
      return from;
    }
    int change = Arrays.mismatch(digits, from, to - 1, digits, from + 1, to);
    int end = change < 0 ? to : from + change + 1;
    return end - from < LONG_RUN ? from : end;
  }

  byte[] bytes() {
    return bytes;
  }

  int width() {
    return width;
  }

  /** Keys with digit d are less than 2^bitsLeft above base + d * 2^bitsLeft; 64 says nothing. */
  int bitsLeft() {
    return bitsLeft;
  }

  long base() {
    return base;
  }

  /**
   * Returns a digit such that the keys with lower digits are less than 2^63 apart, and so are those
   * with higher ones; or -1 if all the keys are.
   */
  int divide() {
    return divide;
  }

  /** Cuts keys that are not all equal, and are less than 2^bits above {@code knownBase}. */
  void cut(long[] keys, int from, int size, int bits, long knownBase) {
    bytes = Buffers.atLeast(bytes, size);
    base = knownBase;
    if (bits > 2 * maxWidth) {
      bits = measure(keys, from, from + size);
    }
    width = chooseWidth(bits, size);
    bitsLeft = bits - width;
    if (bitsLeft > 2 * maxWidth && clustered(keys, from, size, bits)) {
      width = Math.max(3, Math.min(SampleRanks.MAX_WIDTH, Bits.width(size) - LAST_GROUP_BITS));
      bitsLeft = Long.SIZE;
      sampleRanks.cut(keys, from, size, base, width, bytes);
      divide = bits < Long.SIZE ? -1 : sampleRanks.middleDigit();
    } else {
      divide = bits < Long.SIZE ? -1 : 1 << (width - 1);
      cutTopBits(keys, from, size);
    }
  }

  /** Sets the base to the minimum, and returns the bits that the span needs. */
  private int measure(long[] keys, int from, int to) {
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      min = Math.min(min, keys[i]);
      max = Math.max(max, keys[i]);
    }
    base = min;
    return Bits.width(max - min);
  }

  /** Shares the bits to be resolved evenly among the fewest rounds. */
  private int chooseWidth(int bits, int size) {
    int sizeBits = Bits.width(size);
    int wanted = bits <= sizeBits + 1 ? bits : Math.max(1, sizeBits - LAST_GROUP_BITS);
    if (wanted <= maxWidth) {
      return wanted;
    }
    int rounds = (wanted + maxWidth - 1) / maxWidth;
    return (wanted + rounds - 1) / rounds;
  }

  private void cutTopBits(long[] keys, int from, int size) {
    byte[] digits = bytes;
    long min = base;
    int shift = bitsLeft;
    for (int i = 0; i < size; i++) {
      digits[i] = (byte) ((keys[from + i] - min) >>> shift);
    }
  }

  /** Returns whether most of a few random keys repeat another's top bits. */
  private boolean clustered(long[] keys, int from, int size, int bits) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    long seen = 0;
    for (int i = 0; i < PROBES; i++) {
      long key = keys[from + Bits.scale(random.nextInt(), size)];
      seen |= 1L << ((key - base) >>> (bits - PROBE_WIDTH));
    }
    return Long.bitCount(seen) <= PROBES / 2;
  }
}
