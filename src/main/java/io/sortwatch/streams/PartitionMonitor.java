package io.sortwatch.streams;

import io.sortwatch.input.Reading;
import io.sortwatch.report.PartitionObserver;
import io.sortwatch.report.PartitionObserver.Outcome;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Reject.Reason;
import io.sortwatch.window.Timeline;
import io.sortwatch.window.Timeline.Placement;
import io.sortwatch.window.Windowing;
import java.time.Instant;
import org.apache.kafka.common.TopicPartition;

/**
 * Watches one input partition: every record joins its windows, or is rejected, or is skipped.
 *
 * <pre>
 * entry  version | number | next offset | clock | guessed | shift | idle slot
 * </pre>
 */
final class PartitionMonitor implements AutoCloseable {
  // One record is never split across transactions, so the work that it causes is bounded.
  private static final long MAX_APPENDS_PER_RECORD = 50_000_000;
  private static final long MAX_RESULTS_PER_RECORD = 500_000;

  private final TaskResources task;
  private final Windowing windowing;
  private final TopicPartition partition;
  private final StoreKeys keys;
  private final Timeline timeline;
  private final PartitionObserver observer;
  private final OutcomeCounts tally;
  private final SeriesStates histories;
  private final OpenWindows windows;
  private final IdleTracker presence;

  private long nextOffset;
  private long storedOffset;
  private Timeline.State storedState;

  private PartitionMonitor(
      TaskResources task,
      TopicPartition partition,
      StoreKeys keys,
      long nextOffset,
      Timeline.State state) {
    this.task = task;
    this.windowing = task.settings().windowing();
    this.partition = partition;
    this.keys = keys;
    this.nextOffset = nextOffset;
    this.storedOffset = nextOffset;
    this.storedState = state;
    this.timeline = new Timeline(windowing, state);
    this.observer = task.settings().observers().assigned(partition.topic(), partition.partition());
    this.tally = new OutcomeCounts(observer, task.rejectLog());
    this.histories = new SeriesStates(task, keys, partition, observer);
    this.windows =
        new OpenWindows(
            task,
            keys,
            timeline,
            new ResultPublisher(task, partition, timeline, histories, observer));
    this.presence = new IdleTracker(task.backlog().watch(partition));
  }

  /** Starts on a partition that the store does not know, under a number that is not in use. */
  static PartitionMonitor start(TaskResources task, TopicPartition partition, int number) {
    PartitionMonitor monitor =
        new PartitionMonitor(task, partition, new StoreKeys(number), 0, Timeline.State.FRESH);
    monitor.writeEntry();
    return monitor;
  }

  static PartitionMonitor restore(TaskResources task, TopicPartition partition, StateReader entry) {
    PartitionMonitor monitor =
        new PartitionMonitor(
            task,
            partition,
            new StoreKeys(entry.smallNumber()),
            entry.number(),
            new Timeline.State(entry.number(), entry.flag(), entry.number(), entry.number()));
    monitor.histories.announceFiring();
    return monitor;
  }

  void accept(Reading reading, long offset, long wallMs) {
    nextOffset = offset + 1;
    presence.signOfLife(wallMs);
    if (Timeline.isAhead(reading.timeMs(), wallMs)) {
      tally.timeAhead();
    }
    Placement placement = timeline.place(reading.timeMs(), wallMs);
    windows.closeDue(wallMs);

    if (reading instanceof Reading.Skipped skipped) {
      tally.add(skipped.blank() == Reading.Blank.TOMBSTONE ? Outcome.TOMBSTONE : Outcome.EMPTY);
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
      measure((Reading.Values) reading, offset, wallMs);
    }
  }

  /** Does what the passing of wall time calls for. */
  void tick(long wallMs) {
    presence.update(nextOffset, wallMs);
    if (presence.quietMs() >= windowing.idleCloseMs()) {
      windows.closeIdle();
    }
    windows.grantSlice();
    windows.closeDue(wallMs);
    if (presence.watchedMs(wallMs) >= task.settings().seriesExpiryMs()) {
      histories.sweep(wallMs, windows::holds);
    }
    tally.report(wallMs);
    observer.openWindows(windows.seriesCount());
  }

  /** Brings the store up to date. */
  void write() {
    windows.write();
    if (nextOffset != storedOffset || !timeline.state().equals(storedState)) {
      writeEntry();
    }
  }

  void spill() {
    windows.spill();
  }

  @Override
  public void close() {
    presence.close();
    observer.revoked();
  }

  private void measure(Reading.Values record, long offset, long wallMs) {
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
    // All of its windows take the record, or none does.
    for (long slot = first; slot <= last; slot += stride) {
      if (!admits(windows.at(slot), record, offset)) {
        return;
      }
    }
    for (long slot = first; slot <= last; slot += stride) {
      windows.append(windows.at(slot), record, offset, wallMs);
    }
    tally.add(Outcome.MEASURED);
  }

  private boolean isTooMuchWork(Reading.Values record, long windowCount) {
    long appends = record.values().length * windowCount;
    long valuesPerResult = Math.min(windowing.capacity(), windowing.maxValues());
    return appends > MAX_APPENDS_PER_RECORD || appends / valuesPerResult > MAX_RESULTS_PER_RECORD;
  }

  /** Returns whether the window can take the record, and rejects it if not. */
  private boolean admits(OpenWindow window, Reading.Values record, long offset) {
    OpenSeries series = window.find(record.group());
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
    Reject reject = new Reject(partition.topic(), partition.partition(), offset, reason, detail);
    task.output().accept(reject);
    tally.add(reject);
  }

  private void writeEntry() {
    storedOffset = nextOffset;
    storedState = timeline.state();
    StateWriter entry =
        StateWriter.value(64)
            .number(keys.number())
            .number(nextOffset)
            .number(storedState.clockMs())
            .flag(storedState.guessed())
            .number(storedState.shiftMs())
            .number(storedState.idleSlot());
    task.store().put(StoreKeys.partition(partition.topic()), entry);
  }

  private static Reason reason(Reading.Fault fault) {
    return switch (fault) {
      case MALFORMED -> Reason.MALFORMED;
      case MISSING -> Reason.MISSING;
      case LIMIT -> Reason.LIMIT;
    };
  }
}
