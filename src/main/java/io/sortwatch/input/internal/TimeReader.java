package io.sortwatch.input.internal;

import io.sortwatch.input.Reading;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Reads what {@code --time} selects as epoch milliseconds. It belongs to one thread. */
public final class TimeReader {
  private final EpochUnit unit;
  private final @Nullable PatternTimes times;
  private final boolean sharesPattern;

  /** With {@code sharesPattern}, the format may be meant for the value, so a time need not fit. */
  public TimeReader(EpochUnit unit, @Nullable TimeFormat format, boolean sharesPattern) {
    this.unit = unit;
    this.times = format == null ? null : new PatternTimes(format);
    this.sharesPattern = sharesPattern;
  }

  /**
   * Returns a field's time, or the latest of its elements.
   *
   * @param nearMs completes a time with no year or no date; if it is negative, now is used, and the
   *     time is put in the past
   */
  public long timeMs(Field field, long nearMs) throws Unreadable {
    if (!field.hasElements()) {
      return timeMs(field.text(), nearMs);
    }
    long latestMs = Reading.NO_TIME;
    for (String text : field.texts()) {
      latestMs = Math.max(latestMs, timeMs(text, nearMs));
    }
    return latestMs;
  }

  public long timeMs(String text, long nearMs) throws Unreadable {
    if (times != null) {
      long referenceMs = nearMs < 0 ? times.beforeMs(System.currentTimeMillis()) : nearMs;
      Instant instant = times.read(Numbers.trim(text), referenceMs, sharesPattern);
      if (instant != null) {
        return EpochUnit.timeMs(instant);
      }
    }
    return unit.timeMs(text);
  }

  long timeMs(long number) throws Unreadable {
    return unit.timeMs(Long.toString(number));
  }
}
