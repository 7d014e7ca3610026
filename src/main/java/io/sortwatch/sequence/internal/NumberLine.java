package io.sortwatch.sequence.internal;

/**
 * Places a counter's values on a line that does not wrap. A <i>value</i> is what a record holds,
 * and a <i>number</i> is its place on the line. They are equal unless the counter wraps.
 *
 * @param wrapBits the counter's width, or 0 if it does not wrap
 */
public record NumberLine(int wrapBits) {
  private static final int MAX_WRAP_BITS = 36;

  public NumberLine {
    if (wrapBits != 0 && (wrapBits < 2 || wrapBits > MAX_WRAP_BITS)) {
      throw new IllegalArgumentException(
          "wrapBits cannot be %s: it takes 2 to %s, or 0 for a counter that does not wrap."
              .formatted(wrapBits, MAX_WRAP_BITS));
    }
  }

  public boolean wraps() {
    return wrapBits != 0;
  }

  /** The bits that the counter has. */
  public long mask() {
    return wraps() ? (1L << wrapBits) - 1 : -1L;
  }

  public long valueOf(long number) {
    return number & mask();
  }

  /**
   * How far a value of a counter with 1 to 64 bits is ahead of an anchor, the shorter way round
   * (RFC 1982). It is negative if the value is behind, as one exactly half the range away is.
   */
  public static long ahead(long value, long anchor, int bits) {
    int spare = Long.SIZE - bits;
    return (value - anchor) << spare >> spare;
  }

  /** The number with this value that is nearest to the anchor. */
  public long numberOf(long value, long anchor) {
    return wraps() ? anchor + ahead(value, anchor, wrapBits) : value;
  }

  /** How far a value is from a number, the shorter way round. */
  public long distanceTo(long value, long number) {
    return distance(numberOf(value, number), number);
  }

  /** The absolute difference, or {@link Long#MAX_VALUE} if that overflows. */
  public static long distance(long a, long b) {
    long difference = a < b ? b - a : a - b;
    return difference < 0 ? Long.MAX_VALUE : difference;
  }
}
