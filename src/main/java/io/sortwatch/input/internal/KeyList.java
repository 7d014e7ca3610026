package io.sortwatch.input.internal;

import java.util.Arrays;

/**
 * {@link SortKeys} in the order that they came, and their ranks. The keys lie end to end in one
 * array, so each takes its own bytes and 4 more, and 16 more while it is ranked.
 */
public final class KeyList {
  private static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

  private byte[] bytes;
  private int[] starts;
  private int size;

  /** Makes room for this many keys and bytes. More may be added. */
  public KeyList(int keys, int totalBytes) {
    bytes = new byte[totalBytes];
    starts = new int[keys + 1];
  }

  public void add(byte[] key) {
    int start = starts[size];
    if (key.length > bytes.length - start) {
      bytes = Arrays.copyOf(bytes, grown((long) start + key.length));
    }
    if (size + 1 == starts.length) {
      starts = Arrays.copyOf(starts, grown(size + 2L));
    }
    System.arraycopy(key, 0, bytes, start, key.length);
    starts[++size] = start + key.length;
  }

  public int size() {
    return size;
  }

  public byte[] get(int index) {
    return Arrays.copyOfRange(bytes, starts[index], starts[index + 1]);
  }

  public boolean isBelow(int index, byte[] key) {
    return Arrays.compareUnsigned(bytes, starts[index], starts[index + 1], key, 0, key.length) < 0;
  }

  /** Returns, for each key, how many distinct keys are below it. */
  public long[] ranks() {
    long[] entries = new long[size];
    Arrays.setAll(entries, index -> index);
    long[] ranks = new long[size];
    if (size > 0) {
      rank(entries, 0, size, 0, ranks, 0);
    }
    return ranks;
  }

  /**
   * Ranks keys that agree before {@code depth}, from {@code first} up, and returns the next rank.
   *
   * <p>An entry is the next four bytes in which the keys differ, then a key's index. So the sort
   * compares longs and follows no pointer, and only keys that tie are looked at again. A merge sort
   * of indexes took 34 s for ten million shuffled keys, which is longer than a transaction may
   * last.
   */
  private long rank(long[] entries, int from, int to, int depth, long[] ranks, long first) {
    int differs = firstDifference(entries, from, to, depth);
    if (differs < 0) {
      for (int i = from; i < to; i++) {
        ranks[(int) entries[i]] = first;
      }
      return first + 1;
    }
    for (int i = from; i < to; i++) {
      int index = (int) entries[i];
      entries[i] = (long) (fourBytes(index, differs) ^ Integer.MIN_VALUE) << Integer.SIZE | index;
    }
    Arrays.sort(entries, from, to);
    long next = first;
    int start = from;
    for (int end = from + 1; end <= to; end++) {
      if (end == to || entries[end] >> Integer.SIZE != entries[start] >> Integer.SIZE) {
        next = rank(entries, start, end, differs + Integer.BYTES, ranks, next);
        start = end;
      }
    }
    return next;
  }

  /** Returns the first place from {@code depth} on at which the keys differ, or -1. */
  private int firstDifference(long[] entries, int from, int to, int depth) {
    int model = (int) entries[from];
    int agreed = Integer.MAX_VALUE;
    for (int i = from + 1; i < to && agreed > 0; i++) {
      int index = (int) entries[i];
      int at =
          Arrays.mismatch(
              bytes,
              place(model, depth),
              starts[model + 1],
              bytes,
              place(index, depth),
              starts[index + 1]);
      agreed = at < 0 ? agreed : Math.min(agreed, at);
    }
    return agreed == Integer.MAX_VALUE ? -1 : depth + agreed;
  }

  /** Pads with zeros, which orders rightly because no sort key is the start of another. */
  private int fourBytes(int index, int depth) {
    int word = 0;
    for (int at = starts[index] + depth, i = 0; i < Integer.BYTES; i++) {
      word = word << Byte.SIZE | (at + i < starts[index + 1] ? bytes[at + i] & 0xFF : 0);
    }
    return word;
  }

  private int place(int index, int depth) {
    return Math.min(starts[index] + depth, starts[index + 1]);
  }

  private static int grown(long needed) {
    if (needed > MAX_ARRAY) {
      throw new OutOfMemoryError("The sort keys of one series exceed 2 GiB.");
    }
    return (int) Math.min(needed + needed / 2, MAX_ARRAY);
  }
}
