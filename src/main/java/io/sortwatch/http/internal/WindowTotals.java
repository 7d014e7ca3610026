package io.sortwatch.http.internal;

import io.sortwatch.count.Measures;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Summary;

/**
 * Sums over windows. Doubles, because a long-lived sum of inversions can outgrow a long.
 *
 * @param windows one for each series in each span of time
 * @param staleOf the values of the windows that give {@code stale}, which older releases do not
 */
public record WindowTotals(
    long windows, double n, double inversions, double stale, double staleOf) {
  public static final WindowTotals NONE = new WindowTotals(0, 0, 0, 0, 0);

  public static WindowTotals of(DetailedResult result) {
    Measures measures = result.result().measures();
    double n = (double) measures.n();
    return new WindowTotals(
        1,
        n,
        (double) measures.inversions(),
        (double) result.stale().orElse(0),
        result.stale().isPresent() ? n : 0);
  }

  public static WindowTotals of(Summary summary) {
    double n = (double) summary.n();
    return new WindowTotals(
        summary.series(), n, (double) summary.inversions(), (double) summary.stale(), n);
  }

  public WindowTotals plus(WindowTotals other) {
    return new WindowTotals(
        windows + other.windows,
        n + other.n,
        inversions + other.inversions,
        stale + other.stale,
        staleOf + other.staleOf);
  }
}
