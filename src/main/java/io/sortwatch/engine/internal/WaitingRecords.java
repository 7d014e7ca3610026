package io.sortwatch.engine.internal;

import io.sortwatch.input.Reading;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A few records of one window, held back so that their series can be looked up together.
 *
 * <p>With many keys, a lookup is mostly a wait for memory. A run of lookups with nothing between
 * them lets the processor overlap those waits.
 */
final class WaitingRecords {
  static final int MOST = 64;

  private final Reading.Values[] records = new Reading.Values[MOST];
  private final @Nullable String[] groups = new String[MOST];
  private final @Nullable OpenSeries[] found = new OpenSeries[MOST];
  private final long[] offsets = new long[MOST];
  private final long[] clocksMs = new long[MOST];
  private final Appender appender;
  private @Nullable OpenWindow window;
  private int size;

  /** Adds a record to its series, which is null if the window has none. */
  interface Appender {
    void append(
        OpenWindow window,
        @Nullable OpenSeries series,
        Reading.Values record,
        long offset,
        long clockMs);
  }

  WaitingRecords(Appender appender) {
    this.appender = appender;
  }

  boolean areFor(OpenWindow other) {
    return window == other;
  }

  void add(OpenWindow target, Reading.Values record, long offset, long clockMs) {
    if (target != window || size == MOST) {
      release();
      window = target;
    }
    records[size] = record;
    groups[size] = record.group();
    offsets[size] = offset;
    clocksMs[size++] = clockMs;
  }

  /** Hands every record to the appender, in order. */
  void release() {
    OpenWindow target = window;
    if (target == null) {
      return;
    }
    int count = size;
    window = null;
    size = 0;
    target.findMany(groups, count, found);
    for (int i = 0; i < count; i++) {
      // An earlier record of these may have opened the series.
      OpenSeries series = found[i] != null ? found[i] : target.find(groups[i]);
      appender.append(target, series, records[i], offsets[i], clocksMs[i]);
    }
    Arrays.fill(records, 0, count, null);
    Arrays.fill(groups, 0, count, null);
    Arrays.fill(found, 0, count, null);
  }
}
