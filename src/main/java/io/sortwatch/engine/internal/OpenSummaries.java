package io.sortwatch.engine.internal;

import io.sortwatch.report.Summary;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.state.internal.MonitorStore;
import io.sortwatch.window.Timeline;
import io.sortwatch.window.Windowing;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The summaries of one partition that are not yet published.
 *
 * <p>With windows of time, a summary has its window's slot. With count windows, its slot is the
 * start of a minute of the clock, and a result counts in the minute in which it closes.
 */
final class OpenSummaries {
  private static final long MINUTE_MS = 60_000;

  private final WatchedPartition partition;
  private final Timeline timeline;
  private final PartitionAlerts alerts;
  private final boolean counting;
  private final long sizeMs;
  private final long minValues;
  private final long upgradeClockMs;
  private final NavigableMap<Long, OpenSummary> bySlot = new TreeMap<>();
  private @Nullable OpenSummary oldest;
  private long latestTimeMs;
  private long firstMinuteMs;

  /** The summaries whose window holds the clock. Valid until {@link #currentUntilMs}. */
  private List<OpenSummary> current = List.of();

  private long currentUntilMs = Long.MIN_VALUE;

  OpenSummaries(WatchedPartition partition, PartitionEntry entry, PartitionAlerts alerts) {
    Windowing windowing = partition.settings().windowing();
    this.partition = partition;
    this.timeline = partition.timeline();
    this.alerts = alerts;
    this.counting = windowing.isCounting();
    this.sizeMs = counting ? MINUTE_MS : windowing.sizeMs();
    this.minValues = partition.alertRules().minValues();
    this.upgradeClockMs = entry.upgradeClockMs();
    this.latestTimeMs = entry.latestTimeMs();
    this.firstMinuteMs = entry.firstMinuteMs();
    for (MonitorStore.Entry stored : partition.store().scan(partition.keys().summaries())) {
      open(OpenSummary.decode(stored.suffix().number(), stored.value()));
    }
  }

  /** Counts the lateness of a record with a usable time. Call it after the clock has moved. */
  void addRecord(long timeMs) {
    if (timeline.clockMs() >= currentUntilMs) {
      findCurrent();
    }
    latestTimeMs = Math.max(latestTimeMs, timeMs);
    for (int i = 0; i < current.size(); i++) {
      current.get(i).addLateness(latestTimeMs - timeMs);
    }
  }

  /** Returns the slot of the summary that a result of this window would count in now. */
  long slotFor(long windowSlot) {
    return counting ? minuteMs() : windowSlot;
  }

  void addResult(long slot, CountedSeries counted) {
    at(slot).add(counted, counted.result().result().measures().n() < minValues);
  }

  /** Publishes the summaries that are complete, as far as the budget goes. */
  void closeDue(long oldestWindowSlot) {
    WorkBudget budget = partition.task().budget();
    while (oldest != null
        && isDue(oldest)
        && (counting || oldest.slot < oldestWindowSlot)
        && !budget.isSpent()) {
      budget.spendOnResult(0);
      close(oldest);
    }
  }

  boolean hasDue() {
    return oldest != null && isDue(oldest);
  }

  boolean isEmpty() {
    return oldest == null;
  }

  /** Returns the newest slot of a window of time, or {@link Long#MIN_VALUE}. */
  long newestWindowSlot() {
    return counting || oldest == null ? Long.MIN_VALUE : bySlot.lastKey();
  }

  /** Makes the minute of count windows due. Later records count in the next one. */
  void endMinute() {
    if (counting && oldest != null) {
      firstMinuteMs = bySlot.lastKey() + MINUTE_MS;
      currentUntilMs = Long.MIN_VALUE;
    }
  }

  long latestTimeMs() {
    return latestTimeMs;
  }

  long firstMinuteMs() {
    return firstMinuteMs;
  }

  void write() {
    for (OpenSummary summary : bySlot.values()) {
      if (summary.changed) {
        partition.store().put(partition.keys().summary(summary.slot), summary.encode());
        summary.changed = false;
        summary.stored = true;
      }
    }
  }

  private void findCurrent() {
    long clockMs = timeline.clockMs();
    long strideMs = counting ? MINUTE_MS : timeline.stride();
    long newestStartMs = counting ? minuteMs() : clockMs - clockMs % strideMs;
    for (OpenSummary summary : current) {
      if (startMs(summary.slot) + sizeMs <= clockMs) {
        summary.settleLateness();
      }
    }
    current = new ArrayList<>();
    currentUntilMs = newestStartMs + strideMs;
    long earliestStartMs = counting ? newestStartMs : Math.max(0, clockMs - sizeMs + 1);
    for (long startMs = newestStartMs; startMs >= earliestStartMs; startMs -= strideMs) {
      current.add(at(startMs - startMs(0)));
      currentUntilMs = Math.min(currentUntilMs, startMs + sizeMs);
    }
  }

  private long minuteMs() {
    return Math.max(firstMinuteMs, timeline.clockMs() - timeline.clockMs() % MINUTE_MS);
  }

  private long startMs(long slot) {
    return counting ? slot : timeline.startMs(slot);
  }

  private boolean isDue(OpenSummary summary) {
    return counting ? summary.slot < minuteMs() : timeline.isDue(summary.slot);
  }

  private OpenSummary at(long slot) {
    OpenSummary summary = bySlot.get(slot);
    return summary == null ? open(new OpenSummary(slot)) : summary;
  }

  private OpenSummary open(OpenSummary summary) {
    bySlot.put(summary.slot, summary);
    oldest = bySlot.firstEntry().getValue();
    return summary;
  }

  private void publish(OpenSummary open) {
    long startMs = startMs(open.slot);
    Totals all = open.all.totals;
    Summary summary =
        Summary.of(partition.topic(), partition.number(), startMs, startMs + sizeMs)
            .withApplication(partition.settings().application())
            .withMonitor(partition.settings().monitor())
            .withSums(open.all.series, all.n(), all.inversions(), all.stale())
            // Format version 1 kept no lateness, and that of the later records alone would mislead.
            .withLateness(startMs <= upgradeClockMs ? null : open.settleLateness())
            .withWorstGroups(open.all.worstGroups.figures())
            .withSequence(partition.settings().sequence() ? open.sequence : null);
    partition.task().output().accept(summary);
    partition.observer().summarized(summary);
    alerts.judge(summary, open);
  }

  private void close(OpenSummary open) {
    if (!partition.gap().covers(startMs(open.slot))) {
      publish(open);
    }
    if (open.stored) {
      partition.store().delete(partition.keys().summary(open.slot));
    }
    bySlot.remove(open.slot);
    oldest = bySlot.isEmpty() ? null : bySlot.firstEntry().getValue();
  }
}
