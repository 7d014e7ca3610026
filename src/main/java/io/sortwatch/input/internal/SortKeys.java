package io.sortwatch.input.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * The sort keys of {@code --compare}: byte arrays in unsigned order.
 *
 * <p>A reading has room only for longs, so it carries keys packed: for each, its length and then
 * its bytes, eight to a long.
 */
public final class SortKeys {
  /** The {@code lagUnit} of ranked values. */
  public static final String LAG_UNIT = "ranks";

  private SortKeys() {}

  /** Throws {@link IllegalArgumentException} for sequence numbers that are read as text. */
  public static void refuseSequence(boolean sequence, boolean ranked) {
    if (sequence && ranked) {
      throw new IllegalArgumentException(
          "--sequence needs numbers, and --compare reads text: leave one out.");
    }
  }

  public static long[] pack(List<byte[]> keys) {
    int size = 0;
    for (byte[] key : keys) {
      size += 1 + words(key.length);
    }
    long[] packed = new long[size];
    int at = 0;
    for (byte[] key : keys) {
      packed[at++] = key.length;
      for (int i = 0; i < key.length; i++) {
        packed[at + i / Long.BYTES] |= (key[i] & 0xFFL) << (i % Long.BYTES * Byte.SIZE);
      }
      at += words(key.length);
    }
    return packed;
  }

  public static List<byte[]> unpack(long[] packed) {
    List<byte[]> keys = new ArrayList<>(1);
    int at = 0;
    while (at < packed.length) {
      byte[] key = new byte[(int) packed[at++]];
      for (int i = 0; i < key.length; i++) {
        key[i] = (byte) (packed[at + i / Long.BYTES] >>> (i % Long.BYTES * Byte.SIZE));
      }
      keys.add(key);
      at += words(key.length);
    }
    return keys;
  }

  /** Returns how many keys are packed. */
  public static int count(long[] packed) {
    int count = 0;
    for (int at = 0; at < packed.length; at += 1 + words((int) packed[at])) {
      count++;
    }
    return count;
  }

  private static int words(int bytes) {
    return (bytes + Long.BYTES - 1) / Long.BYTES;
  }
}
