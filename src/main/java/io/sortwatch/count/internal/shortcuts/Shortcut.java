package io.sortwatch.count.internal.shortcuts;

/** The shortcuts, which {@link FastCounter} chooses between. */
public enum Shortcut {
  DENSE_RUNS,
  RUN_PAIRS,
  OUTLIERS,
  SHORT_LAGS,
  INSERTION,
  LATE_VALUES,
  CLUSTERS
}
