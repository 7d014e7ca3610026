package io.sortwatch.engine.internal;

import io.sortwatch.input.Reading;
import io.sortwatch.input.Unit;
import io.sortwatch.input.internal.SortKeys;
import io.sortwatch.report.Result.ClosedBy;
import io.sortwatch.state.internal.MonitorStore;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.window.Timeline;
import io.sortwatch.window.Windowing;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The open windows of one partition, in the order in which they fall due.
 *
 * <p>A window with a million series takes longer to publish than a transaction may last. So closing
 * stops when the thread's {@link WorkBudget} is spent, and goes on at the next record or tick. It
 * also stops for a series that {@link EarlyCounts} is counting.
 */
final class OpenWindows {
  private final WatchedPartition partition;
  private final Windowing windowing;
  private final WorkBudget budget;
  private final int wrapBits;
  private final boolean ranked;
  private final long mostInAPart;
  private final Timeline timeline;
  private final SeriesStates states;
  private final ResultPublisher publisher;
  private final NavigableMap<Long, OpenWindow> bySlot = new TreeMap<>();

  /** Whatever lets a window out of this class, or closes it, releases these first. */
  private final WaitingRecords waiting = new WaitingRecords(this::add);

  // Cached, since nearly every record needs them.
  private @Nullable OpenWindow oldest;
  private @Nullable OpenWindow recent;

  OpenWindows(WatchedPartition partition, SeriesStates states, ResultPublisher publisher) {
    this.partition = partition;
    this.windowing = partition.settings().windowing();
    this.budget = partition.task().budget();
    this.wrapBits = partition.settings().wrapBits();
    this.ranked = partition.settings().ranked();
    this.mostInAPart = Math.min(windowing.maxValues(), windowing.capacity());
    this.timeline = partition.timeline();
    this.states = states;
    this.publisher = publisher;
    for (MonitorStore.Entry entry : partition.store().scan(partition.keys().windows())) {
      open(entry.suffix().number(), entry.value());
    }
  }

  /** Returns the window in a slot, opening it if need be. */
  OpenWindow at(long slot) {
    waiting.release();
    return find(slot);
  }

  /**
   * Takes a record of one value for one window, if it can neither be rejected nor fill a part. So
   * it publishes nothing, and can wait. Otherwise this returns false, and does nothing.
   */
  boolean appendSoon(long slot, Reading.Values record, long offset) {
    OpenWindow window = find(slot);
    boolean safe =
        record.values().length == 1
            && window.holdsOnly(record.unit())
            && window.seriesCount() + WaitingRecords.MOST < windowing.maxSeries()
            && window.longestSeries() + WaitingRecords.MOST + 1 < mostInAPart;
    if (safe) {
      budget.earn(1);
      waiting.add(window, record, offset, timeline.clockMs());
    }
    return safe;
  }

  private OpenWindow find(long slot) {
    OpenWindow window = recent;
    if (window == null || window.slot != slot) {
      window = bySlot.get(slot);
      if (window == null) {
        window = open(slot, null);
      }
      recent = window;
    }
    return window;
  }

  /**
   * Adds a record's values to one window, publishing each count window or part that they fill. The
   * caller has looked the series up, and passes null if the window has none.
   */
  void append(OpenWindow window, @Nullable OpenSeries found, Reading.Values record, long offset) {
    budget.earn(record.values().length);
    add(window, found, record, offset, timeline.clockMs());
  }

  private void add(
      OpenWindow window,
      @Nullable OpenSeries found,
      Reading.Values record,
      long offset,
      long clockMs) {
    long[] values = record.values();
    if (ranked) {
      SortKeys.unpack(values).forEach(key -> appendKey(window, record.group(), key, offset));
      return;
    }
    for (int from = 0; from < values.length; ) {
      OpenSeries series =
          orOpen(from == 0 ? found : window.find(record.group()), window, record.group());
      int to = from + (int) Math.min(values.length - from, Math.max(room(series), 0));
      if (to > from) {
        series.noteRecord(record.unit(), offset, clockMs);
        series.worstLag.add(values, from, to, series.n == 0, wrapBits, offset);
        window.append(series, values, from, to);
        from = to;
      }
      if (room(series) <= 0) {
        closeFull(window, series);
      }
    }
  }

  /**
   * Publishes what is due, as far as the budget goes.
   *
   * @param reading whether there are records to get on with, while a long series is counted
   */
  void closeDue(boolean reading) {
    for (OpenWindow window = oldest; window != null && timeline.isDue(window.slot); ) {
      if (budget.isSpent()) {
        return;
      }
      if (waiting.areFor(window)) {
        waiting.release();
      }
      OpenSeries series = window.first();
      if (series == null) {
        delete(window);
        window = oldest;
      } else if (reading && publisher.countElsewhere(window, series) && isOnlyOneDue(window)) {
        return;
      } else {
        budget.spendOnResult(series.weight());
        close(window, series);
      }
    }
  }

  boolean isEmpty() {
    return oldest == null;
  }

  /** Returns {@link Long#MAX_VALUE} if there is no window. */
  long oldestSlot() {
    return oldest == null ? Long.MAX_VALUE : oldest.slot;
  }

  /** Returns {@link Long#MIN_VALUE} if there is no window. */
  long newestSlot() {
    return oldest == null ? Long.MIN_VALUE : bySlot.lastKey();
  }

  /** Returns the first window in this slot or a later one. */
  @Nullable OpenWindow from(long slot) {
    waiting.release();
    Map.Entry<Long, OpenWindow> entry = bySlot.ceilingEntry(slot);
    return entry == null ? null : entry.getValue();
  }

  long seriesCount() {
    waiting.release();
    return bySlot.values().stream().mapToLong(OpenWindow::seriesCount).sum();
  }

  void forEach(Consumer<OpenWindow> action) {
    waiting.release();
    bySlot.values().forEach(action);
  }

  /** Drops the waiting records, which belong to no commit, and gives back the heap. */
  void discard() {
    bySlot.values().forEach(budget.earlyCounts::forget);
    bySlot.values().forEach(OpenWindow::close);
  }

  boolean hasDue() {
    return oldest != null && timeline.isDue(oldest.slot);
  }

  /** Once a second window is due, closing has fallen behind, and reading must wait for it. */
  private boolean isOnlyOneDue(OpenWindow window) {
    Long nextSlot = bySlot.higherKey(window.slot);
    return nextSlot == null || !timeline.isDue(nextSlot);
  }

  private OpenSeries orOpen(@Nullable OpenSeries found, OpenWindow window, @Nullable String group) {
    if (found != null) {
      return found;
    }
    states.keep(group);
    return window.open(group);
  }

  private void appendKey(OpenWindow window, @Nullable String group, byte[] sortKey, long offset) {
    OpenSeries series = orOpen(window.find(group), window, group);
    // A part that was stored under a higher limit is already over this one.
    if (isFull(series)) {
      closeFull(window, series);
    }
    series.noteRecord(Unit.NUMBER, offset, timeline.clockMs());
    window.append(series, sortKey);
    if (isFull(series)) {
      closeFull(window, series);
    }
  }

  private boolean isFull(OpenSeries series) {
    return room(series) <= 0 || series.keyBytes >= RankedPart.byteLimit(windowing.maxValues());
  }

  /** Returns how many more values the part takes. It is negative if the limit has been lowered. */
  private long room(OpenSeries series) {
    return Math.min(windowing.maxValues(), windowing.capacity() - series.earlier) - series.n;
  }

  private void closeFull(OpenWindow window, OpenSeries series) {
    // Publish this series from the due windows first, so that its results stay in order.
    for (OpenWindow due : bySlot.values()) {
      if (!timeline.isDue(due.slot)) {
        break;
      }
      OpenSeries older = due.find(series.group);
      if (older != null) {
        close(due, older);
      }
    }
    if (series.earlier + series.n == windowing.capacity()) {
      publisher.publish(window, series, ClosedBy.COUNT);
      window.remove(series);
    } else {
      publisher.publish(window, series, ClosedBy.LIMIT);
      series.startNextPart();
    }
  }

  private void close(OpenWindow window, OpenSeries series) {
    ClosedBy by = timeline.closedIdle(window.slot) ? ClosedBy.IDLE : ClosedBy.TIME;
    publisher.publish(window, series, by);
    window.remove(series);
  }

  private OpenWindow open(long slot, @Nullable StateReader entry) {
    OpenWindow window = new OpenWindow(slot, entry, partition);
    bySlot.put(slot, window);
    oldest = bySlot.firstEntry().getValue();
    return window;
  }

  private void delete(OpenWindow window) {
    budget.earlyCounts.forget(window);
    window.delete();
    bySlot.remove(window.slot);
    oldest = bySlot.isEmpty() ? null : bySlot.firstEntry().getValue();
    recent = null;
  }
}
