package io.sortwatch.report;

import io.sortwatch.count.Measures;
import org.jspecify.annotations.Nullable;

/**
 * One closed window of one series, or one part of it.
 *
 * @param windowStart epoch milliseconds; for a count window, the clock at its first value
 * @param windowEnd exclusive; for a count window, the clock at its last value
 * @param part 0, unless the window outgrew the limit on its values
 * @param behindPrevious values below the previous window's maximum; null for hopping windows
 * @param lagUnit {@code ms} or {@code ns} when the values are times, {@code ranks} when they are
 *     ordered text; null for plain numbers
 */
public record Result(
    String topic,
    int partition,
    @Nullable String group,
    long windowStart,
    long windowEnd,
    int part,
    ClosedBy closedBy,
    long firstOffset,
    long lastOffset,
    @Nullable Long behindPrevious,
    Measures measures,
    @Nullable String lagUnit)
    implements Report {

  /** What closed the window. */
  public enum ClosedBy {
    TIME,
    IDLE,
    COUNT,
    LIMIT
  }

  public Series series() {
    return new Series(topic, partition, group);
  }

  @Override
  public String key() {
    return series().key();
  }
}
