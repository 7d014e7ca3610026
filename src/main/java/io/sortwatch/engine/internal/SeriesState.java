package io.sortwatch.engine.internal;

import io.sortwatch.drift.Drift;
import io.sortwatch.input.Unit;
import io.sortwatch.sequence.SequenceTracker;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * What a series' last result leaves for its next one.
 *
 * <pre>
 * version | watched | window start | length | judged end | unit | maximum | section: drift | tagged fields
 * tag 1  its sequence tracker
 * tag 2  minute | {@link GroupTotals}
 * tag 3  its largest sort key
 * version 1 has the wall time in place of the watched time, and ends in the drift state
 * </pre>
 *
 * @param watchedMs the partition's {@linkplain IdleTracker#watchedMs watched time} at that result
 * @param judgedEndMs the end of the last window that the alert rules saw
 * @param maximum the largest value in that result
 * @param largestKey for ordered text, the sort key of that value
 * @param minute with count windows, the group's totals in the summary that holds that result
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SeriesState(
    long watchedMs,
    long windowStartMs,
    long windowEndMs,
    long judgedEndMs,
    Unit unit,
    long maximum,
    byte @Nullable [] largestKey,
    Drift drift,
    @Nullable SequenceTracker sequence,
    @Nullable MinuteTotals minute) {

  private static final int SEQUENCE = 1;
  private static final int MINUTE = 2;
  private static final int LARGEST_KEY = 3;

  /** A group's totals in the summary of one minute. */
  record MinuteTotals(long startMs, GroupTotals totals) {}

  /** Reads the first field alone. For version 1, the watched time began with the upgrade. */
  static long decodeWatchedMs(StateReader in) {
    long ms = in.number();
    return in.version() == 1 ? 0 : ms;
  }

  static SeriesState decode(@Nullable String group, StateReader in, int wrapBits) {
    long watchedMs = decodeWatchedMs(in);
    long startMs = in.number();
    long endMs = startMs + in.number();
    long judgedEndMs = in.number();
    Unit unit = OpenSeries.UNITS_BY_CODE.get(in.smallNumber());
    long maximum = in.number();
    Drift drift = Drift.fromBytes(in.sectionOrVersion1Rest());
    StateReader sequence = in.tagged(SEQUENCE);
    StateReader minute = in.tagged(MINUTE);
    StateReader largestKey = in.tagged(LARGEST_KEY);
    return new SeriesState(
        watchedMs,
        startMs,
        endMs,
        judgedEndMs,
        unit,
        maximum,
        largestKey == null ? null : largestKey.rest(),
        drift,
        sequence == null ? null : SequenceTracker.fromBytes(sequence.rest(), wrapBits),
        minute == null
            ? null
            : new MinuteTotals(minute.number(), GroupTotals.decode(group, minute)));
  }

  StateWriter encode(StateWriter out) {
    out.number(watchedMs)
        .number(windowStartMs)
        .number(windowEndMs - windowStartMs)
        .number(judgedEndMs)
        .number(OpenSeries.UNITS_BY_CODE.indexOf(unit))
        .number(maximum)
        .section(drift.toBytes());
    if (sequence != null) {
      out.unsigned(SEQUENCE).section(sequence.toBytes());
    }
    if (minute != null) {
      out.tagged(MINUTE, minute.totals.encode(new StateWriter(64).number(minute.startMs)));
    }
    if (largestKey != null) {
      out.unsigned(LARGEST_KEY).section(largestKey);
    }
    return out;
  }
}
