package io.sortwatch.count.internal.stages;

import io.sortwatch.count.internal.Bits;
import io.sortwatch.count.internal.Buffers;
import io.sortwatch.count.internal.Sorting;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Digits that divide any keys evenly: a key's digit is how many of a random sample lie below it.
 * Every key is compared with every bound, which the JIT compiler vectorises, and which is quicker
 * than a binary search.
 */
final class SampleRanks {
  static final int MAX_WIDTH = 5;

  private static final int CHUNK = 512;

  private long[] bounds = {};
  private long[] halves = {};
  private long[] ranks = {};

  /** Writes digits of {@code width} bits, at least 2, for keys whose smallest is {@code min}. */
  void cut(long[] keys, int from, int size, long min, int width, byte[] digits) {
    draw(keys, from, size, min, width);
    halves = Buffers.atLeast(halves, Math.min(CHUNK, size));
    ranks = Buffers.atLeast(ranks, Math.min(CHUNK, size));
    for (int start = 0, length; start < size; start += length) {
      length = Math.min(CHUNK, size - start);
      for (int i = 0; i < length; i++) {
        halves[i] = halved(keys[from + start + i], min);
      }
      Arrays.fill(ranks, 0, length, 0);
      for (int bound = 0; bound < bounds.length; bound += 4) {
        passFourBounds(bound, length);
      }
      for (int i = 0; i < length; i++) {
        digits[start + i] = (byte) ranks[i];
      }
    }
  }

  /** Half a key's distance from the smallest, so that no difference overflows. */
  private static long halved(long key, long min) {
    return (key - min) >>> 1;
  }

  private void draw(long[] keys, int from, int size, long min, int width) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    bounds = new long[1 << width];
    // The first bound stays at the smallest key, so the keys divide whatever is drawn.
    int last = bounds.length - 1;
    for (int i = 1; i < last; i++) {
      bounds[i] = halved(keys[from + Bits.scale(random.nextInt(), size)], min);
    }
    bounds[last] = Long.MAX_VALUE;
    Sorting.insertionSort(bounds, 1, last);
    // A key drawn twice gets a bound just below it too, which separates its ties from other keys.
    for (int i = 1; i < last - 1; i++) {
      if (bounds[i] == bounds[i + 1] && bounds[i - 1] < bounds[i]) {
        bounds[i]--;
      }
    }
  }

  private void passFourBounds(int first, int length) {
    long[] keys = halves;
    long[] passed = ranks;
    long a = bounds[first];
    long b = bounds[first + 1];
    long c = bounds[first + 2];
    long d = bounds[first + 3];
    for (int i = 0; i < length; i++) {
      long key = keys[i];
      passed[i] +=
          ((a - key) >>> 63) + ((b - key) >>> 63) + ((c - key) >>> 63) + ((d - key) >>> 63);
    }
  }
}
