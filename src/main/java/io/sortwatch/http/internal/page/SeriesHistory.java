package io.sortwatch.http.internal.page;

import io.sortwatch.count.Measures;
import io.sortwatch.http.internal.page.PageView.SeriesRow;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.internal.PublishedField;
import java.util.ArrayList;
import java.util.List;

/** The recent Inv/n of one series, in a ring, with all the measures of its last window. */
final class SeriesHistory {
  private static final int SILENT_WINDOWS = 5;
  private static final long SILENT_AT_LEAST_MS = 60_000;

  private final SeriesKey key;
  private final long[] times = new long[TopicCurve.MAX_POINTS];
  private final float[] levels = new float[TopicCurve.MAX_POINTS];
  private long added;
  private DetailedResult last;
  private long publishedMs;

  SeriesHistory(SeriesKey key, DetailedResult first) {
    this.key = key;
    this.last = first;
  }

  /** Adds a window. It replaces one that ended in the same second, such as an earlier part. */
  void add(DetailedResult result, long publishedMs) {
    long time = TopicCurve.second(result.result().windowEnd());
    if (added == 0 || times[slot(added - 1)] != time) {
      added++;
    }
    last = result;
    times[slot(added - 1)] = time;
    levels[slot(added - 1)] = (float) result.result().measures().invPerN();
    this.publishedMs = publishedMs;
  }

  /** Tells whether several windows have passed with no result of this series. */
  boolean silentAt(long nowMs) {
    double lengthMs = (double) last.result().windowEnd() - last.result().windowStart();
    return nowMs - publishedMs > Math.max(SILENT_AT_LEAST_MS, SILENT_WINDOWS * lengthMs);
  }

  SeriesKey key() {
    return key;
  }

  SeriesRow row(boolean firing) {
    List<Long> when = new ArrayList<>();
    List<Float> history = new ArrayList<>();
    for (long i = Math.max(0, added - times.length); i < added; i++) {
      when.add(times[slot(i)]);
      history.add(levels[slot(i)]);
    }
    Measures measures = last.result().measures();
    return new SeriesRow(
        key.partition(),
        key.group(),
        firing,
        measures.n(),
        measures.invPerN(),
        PublishedField.orNull(last.stale()),
        measures.runs(),
        measures.lagP99(),
        measures.maxLag(),
        PublishedField.orNull(last.worstOffset()),
        when,
        history);
  }

  private int slot(long index) {
    return (int) (index % times.length);
  }
}
