package io.sortwatch;

import io.sortwatch.count.Measures;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The measures as their definitions give them, sharing no code with the product. */
public final class Reference {
  private Reference() {}

  public static Measures measures(long[] values) {
    long[] lags = lags(values);
    long runs =
        1 + IntStream.range(1, values.length).filter(i -> values[i - 1] > values[i]).count();
    Arrays.sort(lags);
    return new Measures(
        values.length,
        inversions(values.clone()),
        runs,
        Arrays.stream(lags).filter(lag -> lag > 0).count(),
        lags[lags.length - 1],
        lags[(int) ((99L * lags.length + 99) / 100) - 1]);
  }

  /** The places of the values that are below the bar, or below any value before them. */
  public static int[] stalePlaces(long[] values, long bar) {
    long[] lags = lags(values);
    return IntStream.range(0, values.length).filter(i -> lags[i] > 0 || values[i] < bar).toArray();
  }

  /** The first place with the largest lag, or if no value lags, the first stale place. */
  public static OptionalInt worstPlace(long[] values, long bar) {
    long[] lags = lags(values);
    long maxLag = Arrays.stream(lags).max().orElseThrow();
    return Arrays.stream(stalePlaces(values, bar)).filter(i -> lags[i] == maxLag).findFirst();
  }

  private static long[] lags(long[] values) {
    long[] lags = new long[values.length];
    long largest = values[0];
    for (int i = 1; i < values.length; i++) {
      largest = Math.max(largest, values[i]);
      BigInteger lag = BigInteger.valueOf(largest).subtract(BigInteger.valueOf(values[i]));
      lags[i] = lag.bitLength() < Long.SIZE ? lag.longValue() : Long.MAX_VALUE;
    }
    return lags;
  }

  /** Tries every pair of a short sequence, and merges the halves of a long one. Sorts it. */
  public static long inversions(long[] values) {
    long count = 0;
    if (values.length <= 256) {
      for (int i = 0; i < values.length; i++) {
        for (int j = i + 1; j < values.length; j++) {
          count += values[i] > values[j] ? 1 : 0;
        }
      }
      Arrays.sort(values);
      return count;
    }
    long[] left = Arrays.copyOfRange(values, 0, values.length / 2);
    long[] right = Arrays.copyOfRange(values, left.length, values.length);
    count = inversions(left) + inversions(right);
    int l = 0;
    int r = 0;
    for (int i = 0; i < values.length; i++) {
      if (r == right.length || (l < left.length && left[l] <= right[r])) {
        values[i] = left[l++];
      } else {
        values[i] = right[r++];
        count += left.length - l;
      }
    }
    return count;
  }
}
