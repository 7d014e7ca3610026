package io.sortwatch.streams;

import io.sortwatch.input.Reading;
import io.sortwatch.report.Result.ClosedBy;
import io.sortwatch.window.Timeline;
import io.sortwatch.window.Windowing;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The open windows of one partition, in the order in which they fall due.
 *
 * <p>A window with a million series takes longer to publish than a transaction may last. So closing
 * spends credit, counted in values: a window that falls due gets one slice at once, which is all
 * that most need, and another at each tick. Records earn credit too, more than closing them will
 * cost, so that closing keeps ahead of any input.
 */
final class OpenWindows {
  /** Publishing a series takes about as long as counting this many values. */
  private static final long SERIES_COST = 500;

  /** About a tenth of a second. */
  private static final long SLICE = 5_000_000;

  private final TaskResources task;
  private final Windowing windowing;
  private final StoreKeys keys;
  private final Timeline timeline;
  private final ResultPublisher publisher;
  private final NavigableMap<Long, OpenWindow> bySlot = new TreeMap<>();

  // What nearly every record needs, without a search.
  private @Nullable OpenWindow oldest;
  private @Nullable OpenWindow recent;

  private long credit = SLICE;

  OpenWindows(TaskResources task, StoreKeys keys, Timeline timeline, ResultPublisher publisher) {
    this.task = task;
    this.windowing = task.settings().windowing();
    this.keys = keys;
    this.timeline = timeline;
    this.publisher = publisher;
    for (MonitorStore.Entry entry : task.store().scan(keys.windows())) {
      open(entry.suffix().number(), entry.value());
    }
  }

  /** Returns the window in a slot, opening it if need be. */
  OpenWindow at(long slot) {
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

  /** Adds a record's values to one window, publishing each count window or part that they fill. */
  void append(OpenWindow window, Reading.Values record, long offset, long wallMs) {
    long[] values = record.values();
    if (hasDue()) {
      credit += 2 * (SERIES_COST + values.length);
    }
    for (int from = 0; from < values.length; ) {
      OpenSeries series = window.find(record.group());
      if (series == null) {
        series = window.open(record.group());
      }
      long full = Math.min(windowing.maxValues(), windowing.capacity() - series.earlier);
      // A part that was stored under a higher limit is already over this one.
      int to = from + (int) Math.min(values.length - from, Math.max(full - series.n, 0));
      if (to > from) {
        series.meet(record.unit(), offset, timeline.clockMs());
        window.append(series, values, from, to);
        from = to;
      }
      if (series.n >= full) {
        closeFull(window, series, wallMs);
      }
    }
  }

  /** Publishes what is due, as far as the credit goes. */
  void closeDue(long wallMs) {
    for (OpenWindow window = oldest; window != null && timeline.isDue(window.slot); ) {
      if (credit <= 0) {
        return;
      }
      OpenSeries series = window.next();
      if (series == null) {
        delete(window);
        window = oldest;
      } else {
        credit -= SERIES_COST + series.n;
        close(window, series, wallMs);
      }
    }
    credit = SLICE;
  }

  void grantSlice() {
    credit = SLICE;
  }

  /** Makes every window due, once those that were due already are out. */
  void closeIdle() {
    if (oldest != null && !hasDue()) {
      timeline.closeIdle(bySlot.lastKey());
    }
  }

  boolean holds(@Nullable String group) {
    return bySlot.values().stream().anyMatch(window -> window.find(group) != null);
  }

  long seriesCount() {
    return bySlot.values().stream().mapToLong(OpenWindow::seriesCount).sum();
  }

  void write() {
    bySlot.values().forEach(OpenWindow::write);
  }

  void spill() {
    bySlot.values().forEach(OpenWindow::spill);
  }

  private boolean hasDue() {
    return oldest != null && timeline.isDue(oldest.slot);
  }

  private void closeFull(OpenWindow window, OpenSeries series, long wallMs) {
    // A series' results come in order, so its turn in the windows that are due comes now.
    for (OpenWindow due : bySlot.values()) {
      if (!timeline.isDue(due.slot)) {
        break;
      }
      OpenSeries waiting = due.find(series.group);
      if (waiting != null) {
        close(due, waiting, wallMs);
      }
    }
    if (series.earlier + series.n == windowing.capacity()) {
      publisher.publish(window, series, ClosedBy.COUNT, wallMs);
      window.remove(series);
    } else {
      publisher.publish(window, series, ClosedBy.LIMIT, wallMs);
      series.startNextPart();
    }
  }

  private void close(OpenWindow window, OpenSeries series, long wallMs) {
    ClosedBy by = timeline.closedIdle(window.slot) ? ClosedBy.IDLE : ClosedBy.TIME;
    publisher.publish(window, series, by, wallMs);
    window.remove(series);
  }

  private OpenWindow open(long slot, @Nullable StateReader entry) {
    OpenWindow window = new OpenWindow(slot, entry, task.store(), keys, task.heap());
    bySlot.put(slot, window);
    oldest = bySlot.firstEntry().getValue();
    return window;
  }

  private void delete(OpenWindow window) {
    window.delete();
    bySlot.remove(window.slot);
    oldest = bySlot.isEmpty() ? null : bySlot.firstEntry().getValue();
    recent = null;
  }
}
