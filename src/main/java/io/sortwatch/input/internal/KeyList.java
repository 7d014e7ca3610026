package io.sortwatch.input.internal;

import java.util.Arrays;

/**
 * {@link SortKeys} in the order that they came, and their ranks. The keys lie end to end in one
 * array, so each takes its own bytes and 4 more, and 12 more while it is ranked.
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
    int[] order = new int[size];
    Arrays.setAll(order, index -> index);
    sort(order, 0, size, new int[(size + 1) / 2]);
    long[] ranks = new long[size];
    for (int i = 1; i < size; i++) {
      ranks[order[i]] = ranks[order[i - 1]] + (compare(order[i - 1], order[i]) < 0 ? 1 : 0);
    }
    return ranks;
  }

  /** A merge sort, since the JDK sorts ints by a comparator only if each is boxed. */
  private void sort(int[] order, int from, int to, int[] left) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(order, from, middle, left);
    sort(order, middle, to, left);
    if (compare(order[middle - 1], order[middle]) <= 0) {
      return;
    }
    System.arraycopy(order, from, left, 0, middle - from);
    int right = middle;
    for (int taken = 0, at = from; taken < middle - from; at++) {
      boolean fromRight = right < to && compare(order[right], left[taken]) < 0;
      order[at] = fromRight ? order[right++] : left[taken++];
    }
  }

  private int compare(int a, int b) {
    return Arrays.compareUnsigned(bytes, starts[a], starts[a + 1], bytes, starts[b], starts[b + 1]);
  }

  private static int grown(long needed) {
    if (needed > MAX_ARRAY) {
      throw new OutOfMemoryError("The sort keys of one series exceed 2 GiB.");
    }
    return (int) Math.min(needed + needed / 2, MAX_ARRAY);
  }
}
