package io.sortwatch.engine.internal;

import io.sortwatch.input.Reading;
import io.sortwatch.report.PartitionObserver;
import io.sortwatch.window.Timeline;
import java.time.Instant;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches one input partition: moves its clock, and closes what that or wall time makes due. */
final class PartitionMonitor implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PartitionMonitor.class);

  /** A quiet partition stores its watched time this often, or ten times in a series expiry. */
  private static final long WATCHED_STEP_MS = 300_000;

  private final WatchedPartition partition;
  private final InputLog.PartitionLog log;
  private final byte[] entryKey;
  private final Timeline timeline;
  private final IdleTracker idle;
  private final InputPosition position;
  private final OutcomeCounts outcomes;
  private final SeriesStates states;
  private final PartitionAlerts alerts;
  private final OpenSummaries summaries;
  private final OpenWindows windows;
  private final RecordIntake intake;
  private final SeriesExpiry expiry;
  private PartitionEntry stored;

  PartitionMonitor(
      TaskResources task,
      String topic,
      byte[] entryKey,
      PartitionEntry entry,
      InputLog.PartitionLog log,
      PartitionObserver observer) {
    EngineSettings settings = task.settings();
    this.log = log;
    this.entryKey = entryKey;
    this.stored = entry;
    timeline = new Timeline(settings.windowing(), entry.timeline());
    idle = new IdleTracker(log, entry.watchedMs());
    partition =
        new WatchedPartition(
            task,
            topic,
            new StoreKeys(entry.number()),
            timeline,
            idle,
            new Gap(entry.gapMs()),
            observer);
    position =
        new InputPosition(topic + "-" + task.partition(), log, settings.offsetsRise(), entry);
    outcomes = new OutcomeCounts(observer, settings.rejectLog());
    states = new SeriesStates(partition);
    alerts = new PartitionAlerts(partition);
    summaries = new OpenSummaries(partition, entry, alerts);
    windows = new OpenWindows(partition, states, new ResultPublisher(partition, states, summaries));
    intake = new RecordIntake(partition, windows, outcomes);
    expiry = new SeriesExpiry(partition, states, windows);
  }

  /** Takes a record. Returns false, and does nothing, if it is from a new topic of this name. */
  boolean accept(Reading reading, long offset, long wallMs) {
    InputPosition.Admission admission = position.admit(offset, wallMs);
    if (admission != InputPosition.Admission.NEW) {
      return admission == InputPosition.Admission.COUNTED_ALREADY;
    }
    idle.signOfLife(wallMs);
    long timeMs = reading.timeMs();
    Timeline.Placement placement = timeline.place(timeMs, wallMs);
    if (partition.gap().isOpen()) {
      closeGap(offset);
    }
    if (Timeline.isAhead(timeMs, wallMs)) {
      outcomes.timeAhead();
    } else if (timeMs >= 0) {
      summaries.addRecord(timeMs);
    }
    closeDue(/* reading= */ true);
    intake.accept(reading, placement, offset);
    return true;
  }

  /** Notes that the task has read records of this partition without this monitor. */
  void miss() {
    partition.gap().open();
  }

  /** Does what the passing of wall time calls for. */
  void tick(long wallMs) {
    position.tick();
    long quietMs = idle.checkQuietMs(position.nextOffset(), wallMs);
    if (quietMs >= partition.settings().windowing().idleCloseMs()) {
      closeAll();
    } else {
      closeDue();
    }
    expiry.sweep();
    if (summaries.isEmpty()) {
      alerts.expire();
    }
    outcomes.report(wallMs);
    partition.observer().openWindows(windows.seriesCount());
  }

  /** Closes what is due and then, as idle, everything else, as far as the budget goes. */
  void closeAll() {
    closeDue();
    long newestSlot = Math.max(windows.newestSlot(), summaries.newestWindowSlot());
    if (newestSlot != Long.MIN_VALUE && !windows.hasDue() && !summaries.hasDue()) {
      timeline.closeIdle(newestSlot);
      closeDue();
    }
    if (windows.isEmpty()) {
      summaries.endMinute();
      closeDue();
    }
  }

  /** Resolves every alert, and judges nothing more. */
  void stopAlerts() {
    states.stopAlerts();
    alerts.stop();
  }

  /** Publishes and deletes a retired partition, a step at a time. Returns true when done. */
  boolean drain() {
    closeAll();
    boolean drained = windows.isEmpty() && summaries.isEmpty() && expiry.sweepAll();
    if (drained) {
      states.table().write();
      partition.store().delete(entryKey);
    }
    return drained;
  }

  /** Brings the store up to date. */
  void write() {
    windows.forEach(OpenWindow::write);
    states.table().write();
    summaries.write();
    long stepMs = Math.min(WATCHED_STEP_MS, partition.settings().seriesExpiryMs() / 10);
    if (!entry(stored.watchedMs()).equals(stored)
        || idle.watchedMs() - stored.watchedMs() > stepMs) {
      stored = entry();
      partition.store().put(entryKey, stored.encode());
    }
  }

  /** Turns the open series from objects into bytes, which take a quarter of the heap. */
  void pack() {
    windows.forEach(OpenWindow::pack);
  }

  /** Loads what a restore left, and moves to the store what exceeds the task's share. */
  void fitToShare() {
    states.table().fitToShare();
    windows.forEach(OpenWindow::fitToShare);
  }

  PartitionEntry entry() {
    return entry(idle.watchedMs());
  }

  @Override
  public void close() {
    windows.discard();
    states.table().close();
    log.close();
    partition.observer().revoked();
  }

  private void closeGap(long offset) {
    partition.gap().close(timeline.clockMs(), partition.settings().windowing());
    String name = partition.settings().monitor();
    LOG.warn(
        "{}-{} was read without {} before offset {}, as in a rolling restart. Its open windows there,"
            + " and those that start by {}, are not published.",
        partition.topic(),
        partition.number(),
        name == null ? "the unnamed monitor" : "monitor '" + name + "'",
        offset,
        Instant.ofEpochMilli(partition.gap().lastStartMs()));
  }

  private void closeDue() {
    closeDue(/* reading= */ false);
  }

  private void closeDue(boolean reading) {
    windows.closeDue(reading);
    summaries.closeDue(windows.oldestSlot());
  }

  private PartitionEntry entry(long watchedMs) {
    return new PartitionEntry(
        stored.number(),
        position.nextOffset(),
        timeline.state(),
        position.topicId(),
        watchedMs,
        summaries.latestTimeMs(),
        summaries.firstMinuteMs(),
        stored.upgradeClockMs(),
        partition.gap().lastStartMs());
  }
}
