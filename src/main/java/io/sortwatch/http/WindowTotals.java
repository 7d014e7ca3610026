package io.sortwatch.http;

import io.sortwatch.report.Result;

/** Sums over windows. Doubles, because a long-lived sum of inversions can outgrow a long. */
record WindowTotals(long windows, double n, double inversions, double outOfOrder) {
  static final WindowTotals NONE = new WindowTotals(0, 0, 0, 0);

  static WindowTotals of(Result result) {
    var measures = result.measures();
    return new WindowTotals(
        1, (double) measures.n(), (double) measures.inversions(), (double) measures.outOfOrder());
  }

  WindowTotals plus(WindowTotals other) {
    return new WindowTotals(
        windows + other.windows,
        n + other.n,
        inversions + other.inversions,
        outOfOrder + other.outOfOrder);
  }

  double invPerN() {
    return n == 0 ? 0 : inversions / n;
  }
}
