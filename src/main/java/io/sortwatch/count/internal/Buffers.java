package io.sortwatch.count.internal;

/**
 * Grows arrays whose contents need not survive. The first array has the exact size, since it may
 * hold a whole window. Later ones grow by at least a quarter, so that growing stays linear.
 */
public final class Buffers {
  private Buffers() {}

  public static long[] atLeast(long[] array, int length) {
    return array.length >= length ? array : new long[grown(array.length, length)];
  }

  public static char[] atLeast(char[] array, int length) {
    return array.length >= length ? array : new char[grown(array.length, length)];
  }

  public static byte[] atLeast(byte[] array, int length) {
    return array.length >= length ? array : new byte[grown(array.length, length)];
  }

  private static int grown(int current, int wanted) {
    return Math.max(wanted, current + current / 4);
  }
}
