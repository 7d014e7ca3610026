package io.sortwatch.drift;

import java.util.Objects;
import java.util.OptionalDouble;

/** The alert settings of one topic. Immutable. */
public final class AlertRules {
  private static final AlertRules DEFAULTS =
      new AlertRules(Sensitivity.NORMAL, OptionalDouble.empty(), OptionalDouble.empty(), 50);

  private final Sensitivity sensitivity;
  private final OptionalDouble above;
  private final OptionalDouble staleAbove;
  private final long minValues;

  private AlertRules(
      Sensitivity sensitivity, OptionalDouble above, OptionalDouble staleAbove, long minValues) {
    this.sensitivity = sensitivity;
    this.above = above;
    this.staleAbove = staleAbove;
    this.minValues = minValues;
  }

  /** Returns normal sensitivity and no threshold, for windows of at least 50 values. */
  public static AlertRules defaults() {
    return DEFAULTS;
  }

  /** Sets how large a rise the drift rule looks for, or switches that rule off. */
  public AlertRules withSensitivity(Sensitivity sensitivity) {
    return new AlertRules(
        Objects.requireNonNull(sensitivity, "sensitivity"), above, staleAbove, minValues);
  }

  /**
   * Switches the threshold rule on. At 0, any inversion fires it.
   *
   * @throws IllegalArgumentException if the level is negative or not finite
   */
  public AlertRules withAbove(double invPerN) {
    if (!Double.isFinite(invPerN) || invPerN < 0) {
      throw new IllegalArgumentException(
          "--alert-above must be an Inv/n of 0 or more, such as 0.5, not " + invPerN + ".");
    }
    return new AlertRules(sensitivity, OptionalDouble.of(invPerN), staleAbove, minValues);
  }

  /**
   * Sets a threshold on the share of stale values in each summary of a partition. At 0, any stale
   * value fires it.
   *
   * @throws IllegalArgumentException if the share is not from 0 to 1
   */
  public AlertRules withStaleAbove(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new IllegalArgumentException(
          "--alert-stale-above must be a share from 0 to 1, such as 0.01 for 1%, not "
              + share
              + ".");
    }
    return new AlertRules(sensitivity, above, OptionalDouble.of(share), minValues);
  }

  /**
   * Sets the fewest values that a series' window needs for either rule to judge it.
   *
   * @throws IllegalArgumentException if the number is below 1
   */
  public AlertRules withMinValues(long minValues) {
    if (minValues < 1) {
      throw new IllegalArgumentException(
          "--alert-min-values must be 1 or more, not " + minValues + ".");
    }
    return new AlertRules(sensitivity, above, staleAbove, minValues);
  }

  public Sensitivity sensitivity() {
    return sensitivity;
  }

  /** Returns the level of the threshold rule, if that rule is on. */
  public OptionalDouble above() {
    return above;
  }

  /** Returns the threshold on a summary's share of stale values, if there is one. */
  public OptionalDouble staleAbove() {
    return staleAbove;
  }

  public long minValues() {
    return minValues;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof AlertRules rules
        && sensitivity == rules.sensitivity
        && above.equals(rules.above)
        && staleAbove.equals(rules.staleAbove)
        && minValues == rules.minValues;
  }

  @Override
  public int hashCode() {
    return Objects.hash(sensitivity, above, staleAbove, minValues);
  }

  @Override
  public String toString() {
    return "AlertRules[sensitivity=%s, above=%s, staleAbove=%s, minValues=%d]"
        .formatted(sensitivity, orOff(above), orOff(staleAbove), minValues);
  }

  private static String orOff(OptionalDouble level) {
    return level.isPresent() ? Double.toString(level.getAsDouble()) : "off";
  }
}
