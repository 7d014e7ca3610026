package io.sortwatch.engine.internal;

import io.sortwatch.count.Measures;
import io.sortwatch.drift.Drift;
import io.sortwatch.engine.internal.EarlyCounts.EarlyCount;
import io.sortwatch.input.Unit;
import io.sortwatch.input.internal.SortKeys;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Result;
import io.sortwatch.report.Result.ClosedBy;
import io.sortwatch.sequence.SequenceFigures;
import io.sortwatch.sequence.SequenceTracker;
import io.sortwatch.window.Timeline;
import io.sortwatch.window.Windowing;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Counts a closed window of one series, publishes its result, and passes it on to be judged. */
final class ResultPublisher {
  /** Threads take turns at windows above this size, so that the heap holds one at a time. */
  private static final int LARGE = 1_000_000;

  private static final Object LARGE_TURN = new Object();

  private final WatchedPartition partition;
  private final EngineSettings settings;
  private final Windowing windowing;
  private final Timeline timeline;
  private final SeriesStates states;
  private final OpenSummaries summaries;
  private final EarlyCounts earlyCounts;

  /** The numbers to count, and what they are compared with. Only ordered text has a key. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record ClosedPart(long[] values, OptionalLong previousMaximum, byte @Nullable [] largestKey) {}

  ResultPublisher(WatchedPartition partition, SeriesStates states, OpenSummaries summaries) {
    this.partition = partition;
    this.settings = partition.settings();
    this.windowing = settings.windowing();
    this.timeline = partition.timeline();
    this.states = states;
    this.summaries = summaries;
    this.earlyCounts = partition.task().budget().earlyCounts;
  }

  /** Has a due series counted on another thread, if that pays. Returns whether to wait for it. */
  boolean countElsewhere(OpenWindow window, OpenSeries series) {
    if (!earlyCounts.suits(series) || settings.ranked() || settings.wrapBits() > 0) {
      return false;
    }
    timeline.settle(); // Or the clock could go back, and the window take more values.
    earlyCounts.begin(window, settings.counter());
    return earlyCounts.isCounting(window, series);
  }

  /** Takes the series' current part out of the window, and publishes it unless it is empty. */
  void publish(OpenWindow window, OpenSeries series, ClosedBy closedBy) {
    if (series.weight() > LARGE) {
      synchronized (LARGE_TURN) {
        takeAndPublish(window, series, closedBy);
      }
    } else {
      takeAndPublish(window, series, closedBy);
    }
  }

  private void takeAndPublish(OpenWindow window, OpenSeries series, ClosedBy closedBy) {
    if (series.n == 0) {
      window.deletePart(series);
      return;
    }
    timeline.settle();
    EarlyCount early = earlyCounts.take(window, series);
    if (partition.gap().covers(startMs(window.slot, series))) {
      window.deletePart(series);
      return;
    }
    SeriesState previous = states.get(series.group);
    SeriesState unbroken =
        previous == null || partition.gap().covers(previous.windowStartMs()) ? null : previous;
    SeriesState compared =
        unbroken == null || unbroken.unit() != series.unit || windowing.isHopping()
            ? null
            : unbroken;
    ClosedPart part = read(window, series, early, compared);
    window.deletePart(series);
    long slot = window.slot;
    SequenceTracker tracker = tracker(series, unbroken);
    SequenceFigures sequence = tracker == null ? null : tracker.account(part.values());
    Measures measured = early == null ? null : early.measures();
    WindowCount count = WindowCount.of(part.values(), measured, part.previousMaximum(), settings);
    DetailedResult result = result(slot, series, closedBy, count).withSequence(sequence);
    partition.task().output().accept(result);
    partition.observer().measured(result);

    SeriesState.MinuteTotals minute =
        summarize(result, slot, series, previous, part.previousMaximum().isPresent());
    long startMs = result.result().windowStart();
    long endMs = result.result().windowEnd();
    // Hopping windows share values, so one spike would look like a lasting rise if all were judged.
    long judgedEndMs = previous == null ? Long.MIN_VALUE : previous.judgedEndMs();
    boolean judged = !windowing.isHopping() || startMs >= judgedEndMs;
    SeriesState next =
        new SeriesState(
            partition.idle().watchedMs(),
            startMs,
            endMs,
            judged ? endMs : judgedEndMs,
            series.unit,
            count.maximum(),
            part.largestKey(),
            previous == null ? new Drift() : previous.drift(),
            tracker,
            minute);
    if (judged) {
      // The rate comes from the time that the values took, as the window may not have been full.
      long spanMs = Math.max(series.lastClockMs - series.firstClockMs, 0);
      states.judge(result, next, Math.min(spanMs, endMs - startMs));
    }
    states.put(series.group, next, previous != null);
  }

  private ClosedPart read(
      OpenWindow window,
      OpenSeries series,
      @Nullable EarlyCount early,
      @Nullable SeriesState compared) {
    if (settings.ranked()) {
      return window.readKeys(series).rank(compared == null ? null : compared.largestKey());
    }
    OptionalLong maximum =
        compared == null ? OptionalLong.empty() : OptionalLong.of(compared.maximum());
    return new ClosedPart(early == null ? window.read(series) : early.values(), maximum, null);
  }

  private @Nullable SequenceTracker tracker(OpenSeries series, @Nullable SeriesState previous) {
    if (!settings.sequence() || series.unit != Unit.NUMBER) {
      return null;
    }
    SequenceTracker stored = previous == null ? null : previous.sequence();
    return stored == null ? new SequenceTracker(settings.wrapBits()) : stored;
  }

  /** A guessed clock can be set back, so the first value's time may be after the last's. */
  private long startMs(long slot, OpenSeries series) {
    return windowing.isCounting()
        ? Math.min(series.firstClockMs, series.lastClockMs)
        : timeline.startMs(slot);
  }

  private DetailedResult result(long slot, OpenSeries series, ClosedBy by, WindowCount count) {
    long startMs = startMs(slot, series);
    long endMs = windowing.isCounting() ? series.lastClockMs : startMs + windowing.sizeMs();
    Result result =
        new Result(
            partition.topic(),
            partition.number(),
            series.group,
            startMs,
            endMs,
            series.part,
            by,
            series.firstOffset,
            series.lastOffset,
            windowing.isHopping() ? null : count.behindPrevious(),
            count.measures(),
            settings.ranked() ? SortKeys.LAG_UNIT : series.unit.symbol());
    return DetailedResult.of(result)
        .withApplication(settings.application())
        .withMonitor(settings.monitor())
        .withStale(count.stale())
        .withWorstOffset(series.worstLag.worstOffset(count.stale(), series.firstOffset));
  }

  /**
   * Adds the result to its summary. The group's totals so far stay with the open series for a
   * window of time. Count windows start new series, so their totals are returned for its state.
   */
  private SeriesState.@Nullable MinuteTotals summarize(
      DetailedResult result,
      long windowSlot,
      OpenSeries series,
      @Nullable SeriesState previous,
      boolean followsAResult) {
    long slot = summaries.slotFor(windowSlot);
    SeriesState.MinuteTotals minute = previous == null ? null : previous.minute();
    GroupTotals earlier =
        minute != null && minute.startMs() == slot ? minute.totals() : series.earlierTotals;
    GroupTotals totals = GroupTotals.of(result).after(earlier);
    summaries.addResult(
        slot,
        new CountedSeries(result, totals, followsAResult, series.firstClockMs, series.lastClockMs));
    if (windowing.isCounting()) {
      return new SeriesState.MinuteTotals(slot, totals);
    }
    if (result.result().closedBy() == ClosedBy.LIMIT) {
      series.earlierTotals = totals;
    }
    return null;
  }
}
