package io.sortwatch.count.internal;

/** Word arithmetic that the inner loops share. */
public final class Bits {
  /** Values within 2^62 of zero have differences that cannot overflow. */
  private static final long SAFE = 1L << 62;

  private Bits() {}

  /** Returns a word that is negative if any of {@code values[from, to)} is 2^62 or more from 0. */
  public static long unsafe(long[] values, int from, int to) {
    long unsafe = 0;
    for (int i = from; i < to; i++) {
      unsafe |= values[i] + SAFE;
    }
    return unsafe;
  }

  /** Returns 1 if {@code x < y} and 0 otherwise, with no branch to mispredict. */
  public static int below(long x, long y) {
    long difference = x - y;
    return (int) ((difference ^ ((x ^ y) & (difference ^ x))) >>> 63);
  }

  /** Returns how far a value is below {@code largest}, as an unsigned number; 0 if it is not. */
  public static long lag(long largest, long value) {
    long lag = largest - value;
    // Values of one sign cannot overflow. Of two signs, the negative one is the lower.
    return lag & ((largest ^ value) >= 0 ? ~(lag >> 63) : value >> 63);
  }

  /** Returns how many bits {@code value} needs as an unsigned number. */
  public static int width(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  /** Maps 32 random bits to [0, bound) with no division. */
  public static int scale(int random, int bound) {
    return (int) ((Integer.toUnsignedLong(random) * bound) >>> Integer.SIZE);
  }
}
