package io.sortwatch.http;

import io.sortwatch.count.Measures;
import io.sortwatch.report.Result;
import java.util.ArrayList;
import java.util.List;

/** The recent Inv/n of one series, in a ring, with all the measures of its last window. */
final class SeriesHistory {
  /** A series within its topic. The group is a {@link GroupLabel}. */
  record Key(int partition, String group) {}

  private static final int QUIET_WINDOWS = 5;
  private static final long QUIET_AT_LEAST_MS = 60_000;

  private final Key key;
  private final long[] times = new long[TopicBoard.MAX_POINTS];
  private final float[] levels = new float[TopicBoard.MAX_POINTS];
  private long added;
  private Measures last = new Measures(0, 0, 0, 0, 0, 0);
  private long publishedMs;
  private double lengthMs;

  SeriesHistory(Key key) {
    this.key = key;
  }

  /** Adds a window. Of those at one time, such as the parts of a large one, the last stands. */
  void add(long time, Result result, long publishedMs) {
    if (added == 0 || times[slot(added - 1)] != time) {
      added++;
    }
    last = result.measures();
    times[slot(added - 1)] = time;
    levels[slot(added - 1)] = (float) last.invPerN();
    this.publishedMs = publishedMs;
    lengthMs = (double) result.windowEnd() - result.windowStart();
  }

  /** Tells whether several windows have passed without this series. */
  boolean quietAt(long nowMs) {
    return nowMs - publishedMs > Math.max(QUIET_AT_LEAST_MS, QUIET_WINDOWS * lengthMs);
  }

  Key key() {
    return key;
  }

  PageView.Row row(boolean firing) {
    List<Long> when = new ArrayList<>();
    List<Float> history = new ArrayList<>();
    for (long i = Math.max(0, added - times.length); i < added; i++) {
      when.add(times[slot(i)]);
      history.add(levels[slot(i)]);
    }
    return new PageView.Row(
        key.partition(),
        key.group(),
        firing,
        last.n(),
        last.invPerN(),
        last.outOfOrder(),
        last.runs(),
        last.lagP99(),
        last.maxLag(),
        when,
        history);
  }

  private int slot(long index) {
    return (int) (index % times.length);
  }
}
