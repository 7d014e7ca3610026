package io.sortwatch.engine.internal;

import io.sortwatch.input.Reading;
import io.sortwatch.input.Unit;
import io.sortwatch.input.internal.SortKeys;
import io.sortwatch.report.DetailedReject;
import io.sortwatch.report.PartitionObserver.Outcome;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Reject.Reason;
import io.sortwatch.window.Timeline;
import io.sortwatch.window.Timeline.Placement;
import io.sortwatch.window.Windowing;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Adds each record of one partition to its windows, or else rejects or skips it. */
final class RecordIntake {
  // One record is never split across transactions, so the work that it causes is bounded.
  private static final long MAX_APPENDS_PER_RECORD = 50_000_000;
  private static final long MAX_RESULTS_PER_RECORD = 500_000;

  private final WatchedPartition partition;
  private final Windowing windowing;
  private final Timeline timeline;
  private final OpenWindows windows;
  private final OutcomeCounts outcomes;

  RecordIntake(WatchedPartition partition, OpenWindows windows, OutcomeCounts outcomes) {
    this.partition = partition;
    this.windowing = partition.settings().windowing();
    this.timeline = partition.timeline();
    this.windows = windows;
    this.outcomes = outcomes;
  }

  /** Takes the record that the timeline has just placed. */
  void accept(Reading reading, Placement placement, long offset) {
    if (reading instanceof Reading.Skipped skipped) {
      outcomes.add(skipped.blank() == Reading.Blank.TOMBSTONE ? Outcome.TOMBSTONE : Outcome.EMPTY);
    } else if (reading instanceof Reading.Rejected rejected) {
      reject(offset, reason(rejected.fault()), rejected.detail());
    } else if (placement == Placement.LATE) {
      long behindMs = timeline.clockMs() - reading.timeMs();
      reject(
          offset,
          Reason.LATE,
          "Its window has closed, as its time is %d ms behind the clock: raise --grace, or use %s."
              .formatted(behindMs, "--assign arrival"));
    } else if (placement == Placement.FUTURE) {
      reject(
          offset,
          Reason.FUTURE,
          "Its time, %s, is over a minute ahead: check the producer's clock and --time-unit."
              .formatted(Instant.ofEpochMilli(reading.timeMs())));
    } else {
      measure((Reading.Values) reading, offset);
    }
  }

  private void measure(Reading.Values record, long offset) {
    if (record.unit() != Unit.NUMBER && partition.settings().sequence()) {
      reject(
          offset,
          Reason.MALFORMED,
          "Its value is a time, which does not count up by one: choose another --value, or leave"
              + " out --sequence.");
      return;
    }
    long first = timeline.firstSlot();
    long last = timeline.lastSlot();
    long stride = timeline.stride();
    if (record.values().length > 1 && isTooMuchWork(record, (last - first) / stride + 1)) {
      reject(
          offset,
          Reason.LIMIT,
          "Its array would fill too many windows at once: send shorter arrays, or use fewer and"
              + " larger windows.");
      return;
    }
    if (first == last && windows.appendSoon(first, record, offset)) {
      outcomes.add(Outcome.MEASURED);
      return;
    }
    // All of its windows take the record, or none does. The first is checked last, so that a
    // record with one window looks its series up once.
    for (long slot = first + stride; slot <= last; slot += stride) {
      OpenWindow window = windows.at(slot);
      if (!admits(window, window.find(record.group()), record, offset)) {
        return;
      }
    }
    for (long slot = first; slot <= last; slot += stride) {
      OpenWindow window = windows.at(slot);
      OpenSeries series = window.find(record.group());
      if (slot == first && !admits(window, series, record, offset)) {
        return;
      }
      windows.append(window, series, record, offset);
    }
    outcomes.add(Outcome.MEASURED);
  }

  private boolean isTooMuchWork(Reading.Values record, long windowCount) {
    // A sort key takes the room of several numbers, but is one value of its result.
    long appends = record.values().length * windowCount;
    long values =
        partition.settings().ranked() ? SortKeys.count(record.values()) * windowCount : appends;
    long valuesPerResult = Math.min(windowing.capacity(), windowing.maxValues());
    return appends > MAX_APPENDS_PER_RECORD || values / valuesPerResult > MAX_RESULTS_PER_RECORD;
  }

  /** Returns whether the window can take the record, and rejects it if not. */
  private boolean admits(
      OpenWindow window, @Nullable OpenSeries series, Reading.Values record, long offset) {
    if (series == null && window.seriesCount() >= windowing.maxSeries()) {
      reject(
          offset,
          Reason.LIMIT,
          "Its window already has %d series: use a coarser --group-by, or raise --max-open-series."
              .formatted(windowing.maxSeries()));
      return false;
    }
    if (series != null && series.n > 0 && series.unit != record.unit()) {
      reject(
          offset,
          Reason.MALFORMED,
          "Its series mixes ISO-8601 times and plain numbers, which cannot be compared: send one"
              + " kind.");
      return false;
    }
    return true;
  }

  private void reject(long offset, Reason reason, String detail) {
    Reject reject = new Reject(partition.topic(), partition.number(), offset, reason, detail);
    partition
        .task()
        .output()
        .accept(
            DetailedReject.of(reject)
                .withApplication(partition.settings().application())
                .withMonitor(partition.settings().monitor()));
    outcomes.add(reject);
  }

  private static Reason reason(Reading.Fault fault) {
    return switch (fault) {
      case MALFORMED -> Reason.MALFORMED;
      case MISSING -> Reason.MISSING;
      case LIMIT -> Reason.LIMIT;
    };
  }
}
