package io.sortwatch.streams;

import io.sortwatch.count.Measures;
import io.sortwatch.drift.Drift;
import io.sortwatch.input.Wraparound;
import io.sortwatch.report.PartitionObserver;
import io.sortwatch.report.Result;
import io.sortwatch.report.Result.ClosedBy;
import io.sortwatch.window.Timeline;
import io.sortwatch.window.Windowing;
import org.apache.kafka.common.TopicPartition;

/** Counts a closed window of one partition, and publishes its result and any alert. */
final class ResultPublisher {
  /** Above this many values the threads of a process take turns, so that one heap serves all. */
  private static final int LARGE = 1_000_000;

  private static final Object LARGE_TURN = new Object();

  private final TaskResources task;
  private final Windowing windowing;
  private final TopicPartition partition;
  private final Timeline timeline;
  private final SeriesStates histories;
  private final PartitionObserver observer;

  ResultPublisher(
      TaskResources task,
      TopicPartition partition,
      Timeline timeline,
      SeriesStates histories,
      PartitionObserver observer) {
    this.task = task;
    this.windowing = task.settings().windowing();
    this.partition = partition;
    this.timeline = timeline;
    this.histories = histories;
    this.observer = observer;
  }

  /** Takes the series' current part out of the window, and publishes it unless it is empty. */
  void publish(OpenWindow window, OpenSeries series, ClosedBy closedBy, long wallMs) {
    if (series.n > LARGE) {
      synchronized (LARGE_TURN) {
        publish(window.take(series), window.slot, series, closedBy, wallMs);
      }
    } else {
      publish(window.take(series), window.slot, series, closedBy, wallMs);
    }
  }

  private void publish(long[] values, long slot, OpenSeries series, ClosedBy by, long wallMs) {
    if (values.length == 0) {
      return;
    }
    timeline.settle();
    if (task.wrapBits() > 0) {
      Wraparound.unwrap(values, task.wrapBits(), values[0]);
    }
    SeriesState previous = histories.get(series.group);
    long bar =
        previous == null || previous.unit() != series.unit
            ? Long.MIN_VALUE
            : besideFirst(previous.maximum(), values[0]);
    long behind = 0;
    long maximum = Long.MIN_VALUE;
    for (long value : values) {
      behind += value < bar ? 1 : 0;
      maximum = Math.max(maximum, value);
    }
    boolean counting = windowing.isCounting();
    long endMs = counting ? series.lastClockMs : timeline.startMs(slot) + windowing.sizeMs();
    // A guessed clock can be set back.
    long startMs = counting ? Math.min(series.firstClockMs, endMs) : timeline.startMs(slot);
    Result result =
        new Result(
            partition.topic(),
            partition.partition(),
            series.group,
            startMs,
            endMs,
            series.part,
            by,
            series.firstOffset,
            series.lastOffset,
            windowing.isHopping() ? null : behind,
            Measures.of(values),
            series.unit.symbol());
    task.output().accept(result);
    observer.published(result);

    // Hopping windows share values, so one spike would look like a lasting rise if all were judged.
    long judgedEndMs = previous == null ? Long.MIN_VALUE : previous.judgedEndMs();
    boolean judged = !windowing.isHopping() || startMs >= judgedEndMs;
    Drift drift = previous == null ? new Drift() : previous.drift();
    SeriesState next =
        new SeriesState(
            wallMs, startMs, endMs, judged ? endMs : judgedEndMs, series.unit, maximum, drift);
    if (judged) {
      histories.judge(series.group, next, result.measures());
    }
    histories.put(series.group, next);
  }

  /** Each window unwraps a counter from its own first value, so an older value is moved there. */
  private long besideFirst(long older, long first) {
    long[] value = {older};
    if (task.wrapBits() > 0) {
      Wraparound.unwrap(value, task.wrapBits(), first);
    }
    return value[0];
  }
}
