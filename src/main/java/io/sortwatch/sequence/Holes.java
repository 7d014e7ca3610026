package io.sortwatch.sequence;

import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.Arrays;

/**
 * The ranges of numbers that are absent, lowest first. Past {@link #MAX_RANGES}, the lowest range
 * is given up.
 *
 * <p>The ranges are inclusive pairs in one array, from {@code start} on. Adding above the highest
 * and giving up the lowest take amortized constant time. Any other change moves at most 16 KB.
 */
final class Holes {
  static final int MAX_RANGES = 1024;
  private static final long[] EMPTY = {};

  private long[] bounds = EMPTY;
  private int start;
  private int size;

  int size() {
    return size;
  }

  long from(int index) {
    return bounds[start + 2 * index];
  }

  long to(int index) {
    return bounds[start + 2 * index + 1];
  }

  /** The index of the range that holds the number, or -1. */
  int indexOf(long number) {
    int index = firstEndingAtOrAbove(number);
    return index < size && from(index) <= number ? index : -1;
  }

  /** The index of the lowest range that reaches the number, or {@link #size}. */
  int firstEndingAtOrAbove(long number) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (to(middle) < number) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  void addHighest(long from, long to) {
    insert(size, from, to);
  }

  void addLowest(long from, long to) {
    insert(0, from, to);
  }

  /** Takes a number out of the range at the index. */
  void fill(int index, long number) {
    int at = start + 2 * index;
    long from = bounds[at];
    long to = bounds[at + 1];
    if (from == to) {
      System.arraycopy(bounds, at + 2, bounds, at, 2 * (size - index - 1));
      size--;
    } else if (number == from) {
      bounds[at]++;
    } else {
      bounds[at + 1] = number - 1;
      if (number < to) {
        insert(index + 1, number + 1, to);
      }
    }
  }

  /** Removes the range at the index, and all above it. */
  void truncate(int index) {
    size = index;
  }

  private void insert(int index, long from, long to) {
    if (start + 2 * size == bounds.length) {
      bounds = Arrays.copyOfRange(bounds, start, start + 4 * size + 4);
      start = 0;
    }
    int at = start + 2 * index;
    System.arraycopy(bounds, at, bounds, at + 2, 2 * (size - index));
    bounds[at] = from;
    bounds[at + 1] = to;
    if (size < MAX_RANGES) {
      size++;
    } else {
      start += 2;
    }
  }

  /** Writes the count, then each bound as its distance from the one before. */
  void write(StateWriter out, long base) {
    out.number(size);
    long previous = base;
    for (int at = start; at < start + 2 * size; at++) {
      out.number(bounds[at] - previous);
      previous = bounds[at];
    }
  }

  void read(StateReader in, long base) {
    size = in.count(MAX_RANGES);
    bounds = size == 0 ? EMPTY : new long[2 * size];
    long previous = base;
    for (int at = 0; at < bounds.length; at++) {
      bounds[at] = previous + in.number();
      if (bounds[at] < previous) {
        throw SequenceTracker.damaged("its holes are out of order");
      }
      previous = bounds[at];
    }
  }
}
