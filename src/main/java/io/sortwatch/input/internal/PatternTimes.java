package io.sortwatch.input.internal;

import io.sortwatch.input.internal.TimeFormat.Omitted;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/**
 * Reads one run of times in a {@link TimeFormat}, and supplies the year or date that it omits, so
 * that New Year and midnight are not disorder. It belongs to one thread.
 *
 * <p>A record's time gets the year or date that is nearest to its timestamp. A file has no
 * timestamps, so each time follows the one before. Its years all have 366 days, so that February 29
 * is always a date.
 */
final class PatternTimes {
  private final TimeFormat format;
  private final Duration period;
  private @Nullable Instant latest;
  private long turns;
  private boolean crossed;

  PatternTimes(TimeFormat format) {
    this.format = format;
    period = Duration.ofDays(format.omitted() == Omitted.YEAR ? 366 : 1);
  }

  /**
   * Returns the time, or null if the text is to be read as if there were no pattern.
   *
   * @param nearMs a time near this one, or {@link Reading#NO_TIME}
   * @param shared whether the pattern may be meant for another part of the record
   */
  @Nullable Instant read(String text, long nearMs, boolean shared) throws Unreadable {
    ZonedDateTime time = format.parse(text);
    if (time == null) {
      boolean readable = Instants.resembles(text) || Numbers.isNumber(text);
      if (shared && readable && !format.resembles(text)) {
        return null;
      }
      throw format.misfit();
    }
    if (format.omitted() == Omitted.NOTHING) {
      return time.toInstant();
    }
    return nearMs < 0 ? following(time.toInstant()) : nearest(time, Instant.ofEpochMilli(nearMs));
  }

  /** Returns a {@code nearMs} that puts a time before now, or at most 1/366 of a period after. */
  long beforeMs(long nowMs) {
    return nowMs - period.toMillis() / 2 + period.toMillis() / 366;
  }

  /** Returns a note if a file's times were taken to pass New Year or midnight, or else null. */
  @Nullable String crossing() {
    return !crossed
        ? null
        : format.omitted() == Omitted.YEAR
            ? "The times have no year, so a step back of over six months was taken for New Year."
            : "The times have no date, so a step back of over 12 hours was taken for midnight.";
  }

  private Instant following(Instant inFirstPeriod) {
    Instant time = inFirstPeriod.plus(period.multipliedBy(turns));
    Duration ahead = latest == null ? Duration.ZERO : Duration.between(latest, time);
    // A long step forward is a gap in the log, unless it lands just before the latest time.
    if (ahead.compareTo(period.minus(period.dividedBy(24))) > 0) {
      crossed = true;
      return time.minus(period);
    }
    if (ahead.negated().compareTo(period.dividedBy(2)) > 0) {
      crossed = true;
      turns++;
      time = time.plus(period);
    }
    latest = latest == null || time.isAfter(latest) ? time : latest;
    return time;
  }

  private Instant nearest(ZonedDateTime time, Instant near) throws Unreadable {
    ZonedDateTime local = near.atZone(time.getZone());
    Instant best = null;
    for (int step = -1; step <= 1; step++) {
      ZonedDateTime moved =
          format.omitted() == Omitted.YEAR
              ? time.withYear(local.getYear() + step)
              : time.with(local.toLocalDate().plusDays(step));
      boolean exists =
          format.omitted() == Omitted.DATE || moved.getDayOfMonth() == time.getDayOfMonth();
      if (exists && (best == null || gap(moved.toInstant(), near).compareTo(gap(best, near)) < 0)) {
        best = moved.toInstant();
      }
    }
    if (best == null) {
      throw Unreadable.malformed("is February 29, and no year near the record's has one");
    }
    return best;
  }

  private static Duration gap(Instant a, Instant b) {
    return Duration.between(a, b).abs();
  }
}
