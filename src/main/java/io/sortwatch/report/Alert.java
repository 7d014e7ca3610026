package io.sortwatch.report;

import org.jspecify.annotations.Nullable;

/**
 * The start or the end of one episode of disorder in one series.
 *
 * @param invPerN that of the window which changed the state, or of the last one if the series
 *     expired
 * @param baseline the learned level for {@code drift}, the configured one for {@code threshold}
 */
public record Alert(
    String topic,
    int partition,
    @Nullable String group,
    Rule rule,
    State state,
    long windowStart,
    long windowEnd,
    double invPerN,
    double baseline)
    implements Report {

  /** The rule that judged the window. */
  public enum Rule {
    DRIFT,
    THRESHOLD
  }

  /** For one series and rule these alternate, starting with {@code FIRING}. */
  public enum State {
    FIRING,
    RESOLVED
  }

  public Series series() {
    return new Series(topic, partition, group);
  }

  @Override
  public String key() {
    return series().key();
  }
}
