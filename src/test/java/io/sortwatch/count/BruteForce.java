package io.sortwatch.count;

import java.math.BigInteger;
import java.util.Arrays;

/** The definitions, written out with no regard for speed. */
public final class BruteForce {
  private BruteForce() {}

  public static long inversions(long[] values) {
    long count = 0;
    for (int j = 0; j < values.length; j++) {
      for (int i = 0; i < j; i++) {
        count += values[i] > values[j] ? 1 : 0;
      }
    }
    return count;
  }

  static Measures measures(long[] values) {
    int n = values.length;
    if (n == 0) {
      return new Measures(0, 0, 0, 0, 0, 0);
    }
    long runs = 1;
    long[] lags = new long[n];
    for (int i = 1; i < n; i++) {
      runs += values[i - 1] > values[i] ? 1 : 0;
      long largest = Arrays.stream(values, 0, i + 1).max().orElseThrow();
      BigInteger lag = BigInteger.valueOf(largest).subtract(BigInteger.valueOf(values[i]));
      lags[i] = lag.min(BigInteger.valueOf(Long.MAX_VALUE)).longValueExact();
    }
    Arrays.sort(lags);
    long outOfOrder = Arrays.stream(lags).filter(lag -> lag > 0).count();
    int rank = (99 * n + 99) / 100;
    return new Measures(n, inversions(values), runs, outOfOrder, lags[n - 1], lags[rank - 1]);
  }
}
