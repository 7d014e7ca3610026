package io.sortwatch.count;

/** The shortcuts, which {@link FastCounter} chooses between. */
enum Shortcut {
  DENSE_RUNS,
  RUN_PAIRS,
  OUTLIERS,
  SHORT_LAGS,
  INSERTION,
  LATE_VALUES,
  CLUSTERS
}
