package io.sortwatch.count;

/**
 * Grows arrays whose contents need not survive. A first request is met exactly, since it may be the
 * size of a whole window; later ones grow by at least a quarter, so that growing stays linear.
 */
final class Buffers {
  private Buffers() {}

  static long[] atLeast(long[] array, int length) {
    return array.length >= length ? array : new long[grown(array.length, length)];
  }

  static byte[] atLeast(byte[] array, int length) {
    return array.length >= length ? array : new byte[grown(array.length, length)];
  }

  private static int grown(int current, int wanted) {
    return Math.max(wanted, current + current / 4);
  }
}
