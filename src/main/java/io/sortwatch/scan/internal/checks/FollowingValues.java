package io.sortwatch.scan.internal.checks;

import java.util.function.LongConsumer;
import java.util.function.LongPredicate;

/** The values of a series from one row on, for as long as they stay at or below a limit. */
final class FollowingValues {
  /** Values climb if this share of their changes are rises. The rest is ordinary jitter. */
  private static final double CLIMB = 0.8;

  /** The first values show how they move. A later restart must not blur that. */
  private static final int EXAMINED = 64;

  /** A return to the old values is a leap if it is this many ordinary steps long. */
  private static final int LEAP_STEPS = 8;

  /** A value is an outlier if those after it get no further than this fraction of the way to it. */
  private static final int OUTLIER_FACTOR = 100;

  private static final int OUTLIER_WITNESSES = 3;

  private final long first;
  private long last;
  private long lastExaminedRow;
  private long end = Long.MAX_VALUE;
  private long passing = RecordLog.ABSENT;
  private int length;
  private int rises;
  private int falls;

  /**
   * Gives each of the first rows to {@code examine}. Rows that {@code ignore} accepts are not
   * counted.
   */
  FollowingValues(
      RecordLog log,
      SeriesIndex index,
      int column,
      long row,
      long limit,
      LongPredicate ignore,
      LongConsumer examine) {
    first = log.value(column, row);
    last = first;
    for (long at = row; at >= 0; at = index.next(at)) {
      long value = log.value(column, at);
      if (value == RecordLog.ABSENT || ignore.test(at)) {
        continue;
      }
      if (value > limit) {
        end = at;
        passing = value;
        return;
      }
      if (length++ < EXAMINED) {
        rises += value > last ? 1 : 0;
        falls += value < last ? 1 : 0;
        lastExaminedRow = at;
        examine.accept(at);
      }
      last = value;
    }
    end = log.size();
  }

  /**
   * Returns whether a row that leaps ahead of its series is one wrong value: the values after it
   * carry on from where the series was, and come nowhere near it.
   *
   * @param highest the series' highest before the row, or {@link RecordLog#ABSENT}
   */
  static boolean isOutlier(
      RecordLog log, SeriesIndex index, int column, long row, long highest, double leastLeap) {
    long value = log.value(column, row);
    long from = highest;
    if (from != RecordLog.ABSENT && (double) value - from < leastLeap) {
      return false;
    }
    int witnesses = 0;
    int rows = 0;
    for (long at = index.next(row); at >= 0 && rows < EXAMINED; at = index.next(at), rows++) {
      long next = log.value(column, at);
      if (next != RecordLog.ABSENT) {
        from = from == RecordLog.ABSENT ? next : from;
        double leap = (double) value - from;
        if (leap < leastLeap || OUTLIER_FACTOR * Math.abs((double) next - from) > leap) {
          return false;
        }
        witnesses++;
      }
    }
    // With no value before it, only a long run shows that the first is the odd one.
    return witnesses >= (highest == RecordLog.ABSENT ? EXAMINED / 2 : OUTLIER_WITNESSES);
  }

  int length() {
    return length;
  }

  long lastExaminedRow() {
    return lastExaminedRow;
  }

  /** Returns the first row past these values. */
  long end() {
    return end;
  }

  /**
   * Returns whether they climb on their own, to the series' end or through the limit. Late values
   * and a replay do not: after them the series leaps back to where it was.
   */
  boolean climbOnTheirOwn(boolean byOne) {
    double step = Math.abs((double) last - first) / Math.max(1, length - 1);
    double longest = byOne ? 1 + (double) length / (2 * LEAP_STEPS) : LEAP_STEPS * step;
    return rises >= CLIMB * (rises + falls)
        && (passing == RecordLog.ABSENT || (double) passing - last <= longest);
  }
}
