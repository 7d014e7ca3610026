package io.sortwatch.count.internal.stages;

import io.sortwatch.count.internal.Bits;
import io.sortwatch.count.internal.Buffers;
import io.sortwatch.count.internal.KeyRange;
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
  private static final int PROBE_WIDTH = 6;
  private static final int PROBES = 16;
  private static final int LONG_RUN = 32;

  private final int maxWidth;
  private final int groupBits;
  private final SampleRanks sampleRanks = new SampleRanks();
  private byte[] bytes = {};
  private int width;
  private int bitsLeft;
  private long base;

  /** Digits have at most {@code maxWidth} bits, and aim at groups of under 2^groupBits keys. */
  Digits(int maxWidth, int groupBits) {
    this.groupBits = groupBits;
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

  /** Keys with digit d are less than 2^bitsLeft above base + d * 2^bitsLeft. 64 means unknown. */
  int bitsLeft() {
    return bitsLeft;
  }

  long base() {
    return base;
  }

  /**
   * Finds the digits of keys that are not all equal, and are less than 2^bits above {@code
   * knownBase}.
   */
  void cut(long[] keys, int from, int size, int bits, long knownBase) {
    bytes = Buffers.atLeast(bytes, size);
    base = knownBase;
    if (bits > 2 * maxWidth) {
      KeyRange range = KeyRange.of(keys, from, from + size);
      base = range.min();
      bits = range.bits();
    }
    width = chooseWidth(bits, size);
    bitsLeft = bits - width;
    if (bitsLeft > 2 * maxWidth && clustered(keys, from, size, bits)) {
      width = Math.max(3, Math.min(SampleRanks.MAX_WIDTH, Bits.width(size) - groupBits));
      bitsLeft = Long.SIZE;
      sampleRanks.cut(keys, from, size, base, width, bytes);
    } else {
      cutTopBits(keys, from, size);
    }
  }

  /** Dense keys that one or two rounds can finish share their bits evenly between those rounds. */
  private int chooseWidth(int bits, int size) {
    int sizeBits = Bits.width(size);
    if (bits <= Math.min(sizeBits + 1, 2 * maxWidth)) {
      return bits <= maxWidth ? bits : (bits + 1) / 2;
    }
    return Math.max(1, Math.min(maxWidth, sizeBits - groupBits));
  }

  private void cutTopBits(long[] keys, int from, int size) {
    byte[] digits = bytes;
    long min = base;
    int shift = bitsLeft;
    for (int i = 0; i < size; i++) {
      digits[i] = (byte) ((keys[from + i] - min) >>> shift);
    }
  }

  /** Returns whether a few random keys have only a few distinct top bits among them. */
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
