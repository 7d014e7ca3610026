package io.sortwatch.drift;

import io.sortwatch.internal.CloneableFields;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** The alert settings of one topic. Immutable. */
public final class AlertRules {
  private static final AlertRules DEFAULTS = new AlertRules(new AlertRulesFields());

  private final AlertRulesFields fields;

  private static final class AlertRulesFields extends CloneableFields<AlertRulesFields> {
    Sensitivity sensitivity = Sensitivity.NORMAL;
    OptionalDouble above = OptionalDouble.empty();
    OptionalDouble staleAbove = OptionalDouble.empty();
    Optional<Duration> lateAbove = Optional.empty();
    long minValues = 50;
  }

  private AlertRules(AlertRulesFields fields) {
    this.fields = fields;
  }

  /** Returns normal sensitivity and no threshold, for windows of at least 50 values. */
  public static AlertRules defaults() {
    return DEFAULTS;
  }

  /** Sets how large a rise the drift rule looks for, or switches that rule off. */
  public AlertRules withSensitivity(Sensitivity sensitivity) {
    return with(copy -> copy.sensitivity = Objects.requireNonNull(sensitivity, "sensitivity"));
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
    return with(copy -> copy.above = OptionalDouble.of(invPerN));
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
    return with(copy -> copy.staleAbove = OptionalDouble.of(share));
  }

  /**
   * Sets the grace that the topic's consumers have: a threshold on the largest lateness in each
   * summary of a partition. At 0, any late record fires it.
   *
   * @throws IllegalArgumentException if the grace is negative, or longer than a century
   */
  public AlertRules withLateAbove(Duration grace) {
    if (grace.isNegative() || grace.toDays() > 36_500) {
      throw new IllegalArgumentException("--alert-late-above takes 0s to 36500d.");
    }
    return with(copy -> copy.lateAbove = Optional.of(grace));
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
    return with(copy -> copy.minValues = minValues);
  }

  public Sensitivity sensitivity() {
    return fields.sensitivity;
  }

  /** Returns the level of the threshold rule, if that rule is on. */
  public OptionalDouble above() {
    return fields.above;
  }

  /** Returns the threshold on a summary's share of stale values, if there is one. */
  public OptionalDouble staleAbove() {
    return fields.staleAbove;
  }

  /** Returns the threshold on a summary's largest lateness, if there is one. */
  public Optional<Duration> lateAbove() {
    return fields.lateAbove;
  }

  public long minValues() {
    return fields.minValues;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof AlertRules rules && parts().equals(rules.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "AlertRules[sensitivity=%s, above=%s, staleAbove=%s, minValues=%d%s]"
        .formatted(
            sensitivity(),
            orOff(above()),
            orOff(staleAbove()),
            minValues(),
            lateAbove().map(grace -> ", lateAbove=" + grace).orElse(""));
  }

  private List<Object> parts() {
    return List.of(sensitivity(), above(), staleAbove(), lateAbove(), minValues());
  }

  private AlertRules with(Consumer<AlertRulesFields> change) {
    return new AlertRules(fields.copyWith(change));
  }

  private static String orOff(OptionalDouble level) {
    return level.isPresent() ? Double.toString(level.getAsDouble()) : "off";
  }
}
