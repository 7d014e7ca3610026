package io.sortwatch.sequence;

/**
 * Places a counter's values on a line that does not wrap. A <i>value</i> is what a record holds,
 * and a <i>number</i> is its place on the line. They are equal unless the counter wraps.
 *
 * @param wrapBits the counter's width, or 0 if it does not wrap
 */
record NumberLine(int wrapBits) {
  private static final int MAX_WRAP_BITS = 36;

  NumberLine {
    if (wrapBits != 0 && (wrapBits < 2 || wrapBits > MAX_WRAP_BITS)) {
      throw new IllegalArgumentException(
          "wrapBits cannot be %s: it takes 2 to %s, or 0 for a counter that does not wrap."
              .formatted(wrapBits, MAX_WRAP_BITS));
    }
  }

  boolean wraps() {
    return wrapBits != 0;
  }

  /** The bits that the counter has. */
  long mask() {
    return wraps() ? (1L << wrapBits) - 1 : -1L;
  }

  long valueOf(long number) {
    return number & mask();
  }

  /** The number with this value that is nearest to the anchor. Half the range away is behind. */
  long numberOf(long value, long anchor) {
    int spare = wraps() ? Long.SIZE - wrapBits : 0;
    return anchor + ((value - anchor) << spare >> spare);
  }

  /** How far a value is from a number, the shorter way round. */
  long distanceTo(long value, long number) {
    return distance(numberOf(value, number), number);
  }

  /** The absolute difference, or {@link Long#MAX_VALUE} if that overflows. */
  static long distance(long a, long b) {
    long difference = a < b ? b - a : a - b;
    return difference < 0 ? Long.MAX_VALUE : difference;
  }
}
