package io.sortwatch.http;

import io.sortwatch.report.Result;

/** Sums over windows. Doubles, because a long-lived sum of inversions can outgrow a long. */
record Totals(long windows, double n, double inversions, double outOfOrder) {
  static final Totals NONE = new Totals(0, 0, 0, 0);

  static Totals of(Result result) {
    var measures = result.measures();
    return new Totals(
        1, (double) measures.n(), (double) measures.inversions(), (double) measures.outOfOrder());
  }

  Totals plus(Totals other) {
    return new Totals(
        windows + other.windows,
        n + other.n,
        inversions + other.inversions,
        outOfOrder + other.outOfOrder);
  }

  double invPerN() {
    return n == 0 ? 0 : inversions / n;
  }
}
