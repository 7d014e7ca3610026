package io.sortwatch.count;

/**
 * Grows arrays whose contents need not survive. The first array has the exact size, since it may
 * hold a whole window. Later ones grow by at least a quarter, so that growing stays linear.
 */
final class Buffers {
  private Buffers() {}

  static long[] atLeast(long[] array, int length) {
    return array.length >= length ? array : new long[grown(array.length, length)];
  }

  static char[] atLeast(char[] array, int length) {
    return array.length >= length ? array : new char[grown(array.length, length)];
  }

  static byte[] atLeast(byte[] array, int length) {
    return array.length >= length ? array : new byte[grown(array.length, length)];
  }

  private static int grown(int current, int wanted) {
    return Math.max(wanted, current + current / 4);
  }
}
