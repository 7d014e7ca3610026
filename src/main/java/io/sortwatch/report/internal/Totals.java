package io.sortwatch.report.internal;

import io.sortwatch.count.Measures;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Summary;
import io.sortwatch.sequence.SequenceFigures;
import org.jspecify.annotations.Nullable;

/**
 * Values, inversions and stale values, summed over results. A sum stops at 2^63-1.
 *
 * @param staleOf the values that {@code stale} is out of: all {@code n}, less those of results from
 *     0.1.0, which published no stale count
 */
public record Totals(long n, long inversions, long stale, long staleOf) {
  public static final Totals NONE = of(0, 0, 0);

  public static Totals of(long n, long inversions, long stale) {
    return new Totals(n, inversions, stale, n);
  }

  public static Totals of(DetailedResult result) {
    Measures measures = result.result().measures();
    long staleOf = result.stale().isPresent() ? measures.n() : 0;
    return new Totals(measures.n(), measures.inversions(), result.stale().orElse(0), staleOf);
  }

  public static Totals of(Summary summary) {
    return of(summary.n(), summary.inversions(), summary.stale());
  }

  public Totals plus(Totals other) {
    return new Totals(
        sum(n, other.n),
        sum(inversions, other.inversions),
        sum(stale, other.stale),
        sum(staleOf, other.staleOf));
  }

  /** Returns 0 if there are no values. */
  public double invPerN() {
    return n == 0 ? 0 : (double) inversions / n;
  }

  /** Returns 0 if there are no values. */
  public double staleShare() {
    return staleOf == 0 ? 0 : (double) stale / staleOf;
  }

  /** Adds sequence figures, which only some records have. Returns null if both are null. */
  public static @Nullable SequenceFigures sum(
      @Nullable SequenceFigures a, @Nullable SequenceFigures b) {
    if (a == null || b == null) {
      return a == null ? b : a;
    }
    return a.plus(b);
  }

  private static long sum(long a, long b) {
    return a + b < 0 ? Long.MAX_VALUE : a + b;
  }
}
