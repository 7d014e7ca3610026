package io.sortwatch.count;

/** Word arithmetic that the inner loops share. */
final class Bits {
  private Bits() {}

  /** Returns 1 if {@code x < y} and 0 otherwise, with no branch to mispredict. */
  static int below(long x, long y) {
    long difference = x - y;
    return (int) ((difference ^ ((x ^ y) & (difference ^ x))) >>> 63);
  }

  /** Returns how many bits {@code value} needs as an unsigned number. */
  static int width(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }
}
