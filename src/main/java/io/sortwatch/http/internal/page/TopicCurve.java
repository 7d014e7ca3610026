package io.sortwatch.http.internal.page;

import io.sortwatch.http.internal.page.PageView.CurvePoint;
import io.sortwatch.http.internal.page.PageView.CurveView;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.Summary;
import io.sortwatch.report.internal.SeriesRank;
import io.sortwatch.report.internal.Totals;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A topic's totals over time. They come from its summaries, which cover every result. Until there
 * is a summary they come from the results, which may be only the disordered ones.
 */
final class TopicCurve {
  static final int MAX_POINTS = 240;

  /** As many as the overview shows. */
  static final int RECENT_POINTS = 30;

  private final long minValues;
  private final boolean disorderedOnly;
  private final NavigableMap<Long, CurvePoint> fromResults = new TreeMap<>();
  private final NavigableMap<Long, CurvePoint> fromSummaries = new TreeMap<>();

  TopicCurve(boolean disorderedOnly, long minValues) {
    this.minValues = minValues;
    this.disorderedOnly = disorderedOnly;
  }

  /** Count windows end at any time, and would otherwise each be a point. */
  static long second(long timeMs) {
    return timeMs / 1000 * 1000;
  }

  void add(DetailedResult result) {
    long time = second(result.result().windowEnd());
    CurvePoint point = new CurvePoint(time, 1, 1, Totals.of(result), null, null, result.sequence());
    add(fromResults, point, fromSummaries.isEmpty() ? MAX_POINTS : RECENT_POINTS);
  }

  void add(Summary summary) {
    Lateness lateness = summary.lateness();
    add(
        fromSummaries,
        new CurvePoint(
            second(summary.windowEnd()),
            1,
            summary.series(),
            Totals.of(summary),
            lateness == null ? null : lateness.maxMs(),
            lateness == null ? null : lateness.p99Ms(),
            summary.sequence()),
        MAX_POINTS);
  }

  void forgetSummaries() {
    fromSummaries.clear();
  }

  CurveView view(int most) {
    boolean summarized = !fromSummaries.isEmpty();
    NavigableMap<Long, CurvePoint> all = summarized ? fromSummaries : fromResults;
    List<CurvePoint> points = all.values().stream().skip(Math.max(0, all.size() - most)).toList();
    // A minute in which no count window closed has a summary, but says nothing about order.
    List<CurvePoint> withValues = points.stream().filter(each -> each.totals().n() > 0).toList();
    return new CurveView(
        summarized,
        summarized || !disorderedOnly,
        isQuiet(points),
        withValues.isEmpty() ? null : latest(withValues, summarized),
        points);
  }

  /** While some partitions have not yet summarized the newest window, includes the one before. */
  private static Totals latest(List<CurvePoint> points, boolean summarized) {
    CurvePoint last = points.get(points.size() - 1);
    CurvePoint before = points.get(Math.max(0, points.size() - 2));
    return summarized && last.records() < before.records()
        ? before.totals().plus(last.totals())
        : last.totals();
  }

  private boolean isQuiet(List<CurvePoint> points) {
    LongSummaryStatistics windows =
        points.stream().mapToLong(CurvePoint::windows).summaryStatistics();
    long values = points.stream().mapToLong(point -> point.totals().n()).sum();
    return SeriesRank.areQuietKeys(
        windows.getMax(), values / Math.max(1, windows.getSum()), minValues);
  }

  private static void add(NavigableMap<Long, CurvePoint> points, CurvePoint point, int most) {
    points.merge(point.time(), point, TopicCurve::merged);
    while (points.size() > most) {
      points.pollFirstEntry();
    }
  }

  private static CurvePoint merged(CurvePoint a, CurvePoint b) {
    return new CurvePoint(
        a.time(),
        a.records() + b.records(),
        a.windows() + b.windows(),
        a.totals().plus(b.totals()),
        larger(a.latenessMax(), b.latenessMax()),
        larger(a.latenessP99(), b.latenessP99()),
        Totals.sum(a.sequence(), b.sequence()));
  }

  private static @Nullable Long larger(@Nullable Long a, @Nullable Long b) {
    return a == null || (b != null && b > a) ? b : a;
  }
}
