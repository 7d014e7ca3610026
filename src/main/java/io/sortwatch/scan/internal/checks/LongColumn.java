package io.sortwatch.scan.internal.checks;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A number for each series, 0 until it is set. An object each would take several times the heap.
 */
public final class LongColumn {
  private static final int PAGE_BITS = 10;
  private static final int PAGE = 1 << PAGE_BITS;

  private final HeapLimit heap;
  private long[] @Nullable [] pages = new long[1][];

  public LongColumn(HeapLimit heap) {
    this.heap = heap;
  }

  public long get(int series) {
    int number = series >>> PAGE_BITS;
    long[] page = number < pages.length ? pages[number] : null;
    return page == null ? 0 : page[series & (PAGE - 1)];
  }

  public void set(int series, long value) {
    int number = series >>> PAGE_BITS;
    if (number >= pages.length) {
      pages = Arrays.copyOf(pages, 2 * number);
    }
    long[] page = pages[number];
    if (page == null) {
      if (value == 0) {
        return;
      }
      page = new long[PAGE];
      pages[number] = page;
      heap.add((long) PAGE * Long.BYTES);
    }
    page[series & (PAGE - 1)] = value;
  }

  void add(int series, long more) {
    set(series, get(series) + more);
  }
}
