package io.sortwatch.input.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Loads text eight bytes at a time, for the fast paths. */
final class EightBytes {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private EightBytes() {}

  /** Returns eight bytes, the first one lowest. Those from {@code to} on are 0. */
  static long at(byte[] bytes, int at, int to) {
    return at <= to - Long.BYTES ? (long) LONGS.get(bytes, at) : tail(bytes, at, to);
  }

  private static long tail(byte[] bytes, int at, int to) {
    if (to >= Long.BYTES && at < to) {
      return (long) LONGS.get(bytes, to - Long.BYTES) >>> (Byte.SIZE * (Long.BYTES - (to - at)));
    }
    long word = 0;
    for (int i = to - 1; i >= at; i--) {
      word = word << Byte.SIZE | (bytes[i] & 0xFF);
    }
    return word;
  }
}
