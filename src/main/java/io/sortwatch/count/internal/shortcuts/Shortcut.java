package io.sortwatch.count.internal.shortcuts;

/** The shortcuts, which {@link FastCounter} chooses between. */
public enum Shortcut {
  SHORT_LAGS,
  DENSE_RUNS,
  RUN_PAIRS,
  MERGE;

  /** What a shortcut returns in place of a count when it does not apply. */
  static final long DECLINED = -1;
}
