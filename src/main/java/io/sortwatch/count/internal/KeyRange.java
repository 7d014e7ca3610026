package io.sortwatch.count.internal;

/**
 * Where some keys lie.
 *
 * @param min the smallest key
 * @param span the largest key less the smallest, as an unsigned number
 */
public record KeyRange(long min, long span) {
  /** Measures {@code keys[from, to)}, which is not empty. */
  public static KeyRange of(long[] keys, int from, int to) {
    long min = keys[from];
    long max = keys[to - 1];
    for (int i = from; i < to; i++) {
      min = Math.min(min, keys[i]);
      max = Math.max(max, keys[i]);
    }
    return new KeyRange(min, max - min);
  }

  public long max() {
    return min + span;
  }

  /** Returns how many bits the span needs. */
  public int bits() {
    return Bits.width(span);
  }

  public boolean spansLessThan(long limit) {
    return span >= 0 && span < limit;
  }
}
