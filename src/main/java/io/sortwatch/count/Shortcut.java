package io.sortwatch.count;

/** The shortcuts, in the order that {@link FastCounter} tries them. */
enum Shortcut {
  DENSE_RUNS,
  RUN_PAIRS,
  OUTLIERS,
  LATE_VALUES,
  CLUSTERS
}
