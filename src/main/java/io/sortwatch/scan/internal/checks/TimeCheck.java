package io.sortwatch.scan.internal.checks;

import io.sortwatch.scan.internal.checks.RowFault.FaultKind;
import io.sortwatch.scan.internal.discovery.Check;
import org.jspecify.annotations.Nullable;

/**
 * Checks a time within each series. Where something else shows that a record is in order, a time
 * that goes back is a clock's fault. Otherwise the record is late.
 */
final class TimeCheck {
  /** One value this far ahead of those around it may be a wrong time, and not a fast record. */
  private static final long OUTLIER_LEAP_MS = 60_000;

  /** A clock was set back if this many records go on from there. */
  private static final int WITNESSES = 5;

  /** They must come at the pace of their times, within this factor. A backlog comes in a burst. */
  private static final double PACE = 1.5;

  private final Check check;
  private final RecordLog log;
  private final int column;
  private final long toleranceMs;
  private final boolean tolerant;
  private final boolean outranked;

  /** Offset by {@link RecordLog#ABSENT}, so that a series starts with none. */
  private final LongColumn highest;

  private final LongColumn lowest;
  private final LongColumn noStepBefore;

  /** Takes whether some other check of the topic says more about its order. */
  TimeCheck(Check check, CheckSettings settings, RecordLog log, boolean outranked) {
    this.check = check;
    this.log = log;
    this.outranked = outranked;
    column = log.column(check);
    toleranceMs = settings.toleranceMs();
    tolerant = settings.plan().entity().isTolerant();
    highest = new LongColumn(settings.heap());
    lowest = new LongColumn(settings.heap());
    noStepBefore = new LongColumn(settings.heap());
  }

  boolean hasValue(long row) {
    return log.value(column, row) != RecordLog.ABSENT;
  }

  /** Forgets a series' times, since a sender that restarts may also set its clock. */
  void beginAgain(long row) {
    highest.set(log.series.seriesOf(row), 0);
  }

  /** Returns whether the row's time is below its series' highest. */
  boolean isStale(long row) {
    return hasValue(row)
        && log.value(column, row) < (highest.get(log.series.seriesOf(row)) ^ RecordLog.ABSENT);
  }

  /** Judges a row that has a time. Takes whether another check found the row in order. */
  @Nullable RowFault judge(long row, boolean inOrder) {
    int series = log.series.seriesOf(row);
    long time = log.value(column, row);
    long top = highest.get(series) ^ RecordLog.ABSENT;
    boolean entity = log.series.isNamed(series);
    FaultKind clock = entity ? FaultKind.CLOCK_BACK : FaultKind.TIME_BACK;
    if (time >= top) {
      if (FollowingValues.isOutlier(
          log, log.series, column, row, top, OUTLIER_LEAP_MS * check.unitsPerMs())) {
        long next = log.value(column, log.series.next(row));
        return new RowFault(
            inOrder ? clock : FaultKind.LATE,
            check,
            true,
            0,
            next == RecordLog.ABSENT ? 0 : toMs(time, next));
      }
      highest.set(series, time ^ RecordLog.ABSENT);
      if (top == RecordLog.ABSENT && !outranked) {
        lowest.set(series, time);
      }
      return null;
    }
    long lagMs = toMs(top, time);
    FaultKind kind =
        !outranked && time < lowest.get(series) ? FaultKind.BELOW_RANGE : FaultKind.LATE;
    if (lagMs <= toleranceMs && (outranked || tolerant || !entity)) {
      kind = FaultKind.TOLERATED;
    } else if (inOrder) {
      kind = clock;
    } else if (entity && lagMs > toleranceMs && isClockStep(row, series, top)) {
      kind = clock;
      highest.set(series, time ^ RecordLog.ABSENT);
    }
    return new RowFault(kind, check, true, 0, lagMs);
  }

  private boolean isClockStep(long row, int series, long top) {
    if (check.selection().isTimestamp()
        || row < noStepBefore.get(series)
        || log.timestampMs(row) == RecordLog.ABSENT) {
      return false;
    }
    FollowingValues run =
        new FollowingValues(log, log.series, column, row, top, at -> false, at -> {});
    long last = run.lastExaminedRow();
    double passedMs = toMs(log.value(column, last), log.value(column, row));
    double stampedMs = (double) log.timestampMs(last) - log.timestampMs(row);
    // A timestamp that is as old as the time is no witness of when the record came.
    boolean stampedOnArrival =
        2 * Math.abs(log.timestampMs(row) - log.timeMs(row)) > toMs(top, log.value(column, row));
    boolean step =
        run.length() >= WITNESSES
            && run.climbOnTheirOwn(false)
            && stampedOnArrival
            && passedMs <= PACE * stampedMs
            && stampedMs <= PACE * passedMs;
    noStepBefore.set(series, step ? 0 : run.end());
    return step;
  }

  private long toMs(long later, long earlier) {
    double units =
        later - earlier < 0 != later < earlier
            ? (double) later - earlier
            : (double) (later - earlier);
    return (long) Math.ceil(units / check.unitsPerMs());
  }
}
