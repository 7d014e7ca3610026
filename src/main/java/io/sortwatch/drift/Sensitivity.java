package io.sortwatch.drift;

/** How large a lasting rise of Inv/n the drift rule looks for. */
public enum Sensitivity {
  /** No drift alerts. */
  OFF(Double.POSITIVE_INFINITY, 0),
  /** Finds a 5x rise in 5 windows, and ignores one under about 2.5x. */
  LOW(5, 5),
  /** Finds a 2.5x rise in 3 windows, and ignores one under about 1.65x. */
  NORMAL(2.5, 3),
  /** Finds a 1.8x rise in 3 windows, and ignores one under about 1.35x. */
  HIGH(1.8, 3);

  private final double rise;
  private final int windows;

  Sensitivity(double rise, int windows) {
    this.rise = rise;
    this.windows = windows;
  }

  /** Returns the multiple of the baseline that the rule weighs against no change. */
  double rise() {
    return rise;
  }

  /** Returns the fewest windows that can fire an alert. */
  int windows() {
    return windows;
  }
}
