package io.sortwatch.http.internal.page;

import io.sortwatch.http.internal.WindowTotals;
import io.sortwatch.http.internal.page.PageView.CurvePoint;
import io.sortwatch.http.internal.page.PageView.CurveView;
import io.sortwatch.http.internal.page.PageView.SequenceView;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.Summary;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A topic's totals over time. They come from its summaries, which cover every result. Until there
 * is a summary they come from the results, which may be only the disordered ones.
 */
final class TopicCurve {
  static final int MAX_POINTS = 240;

  /** A topic is quiet if it has more groups than the chart has lines, each with few values. */
  private static final int QUIET_ABOVE_SERIES = 6;

  /** The default of --alert-min-values, below which a window is too small to judge. */
  private static final int QUIET_BELOW_VALUES = 50;

  private final boolean disorderedOnly;
  private final NavigableMap<Long, AddedRecords> fromResults = new TreeMap<>();
  private final NavigableMap<Long, AddedRecords> fromSummaries = new TreeMap<>();

  private record AddedRecords(long records, CurvePoint point) {}

  TopicCurve(boolean disorderedOnly) {
    this.disorderedOnly = disorderedOnly;
  }

  /** Count windows end at any time, and would otherwise each be a point. */
  static long second(long timeMs) {
    return timeMs / 1000 * 1000;
  }

  void add(DetailedResult result) {
    long time = second(result.result().windowEnd());
    SequenceView sequence = SequenceView.of(result.sequence());
    add(fromResults, new CurvePoint(time, WindowTotals.of(result), null, null, sequence));
  }

  void add(Summary summary) {
    Lateness lateness = summary.lateness();
    add(
        fromSummaries,
        new CurvePoint(
            second(summary.windowEnd()),
            WindowTotals.of(summary),
            lateness == null ? null : lateness.maxMs(),
            lateness == null ? null : lateness.p99Ms(),
            SequenceView.of(summary.sequence())));
  }

  void forgetSummaries() {
    fromSummaries.clear();
  }

  CurveView view() {
    boolean summarized = !fromSummaries.isEmpty();
    List<AddedRecords> added = List.copyOf((summarized ? fromSummaries : fromResults).values());
    List<CurvePoint> points = added.stream().map(AddedRecords::point).toList();
    // A minute in which no count window closed has a summary, but says nothing about order.
    List<AddedRecords> withValues =
        added.stream().filter(each -> each.point().totals().n() > 0).toList();
    return new CurveView(
        summarized,
        summarized || !disorderedOnly,
        isQuiet(points),
        withValues.isEmpty() ? null : latest(withValues, summarized),
        points);
  }

  /** While some partitions have not yet summarized the newest window, includes the one before. */
  private static WindowTotals latest(List<AddedRecords> added, boolean summarized) {
    AddedRecords last = added.get(added.size() - 1);
    AddedRecords before = added.get(Math.max(0, added.size() - 2));
    return summarized && last.records() < before.records()
        ? before.point().totals().plus(last.point().totals())
        : last.point().totals();
  }

  private static boolean isQuiet(List<CurvePoint> points) {
    WindowTotals all =
        points.stream().map(CurvePoint::totals).reduce(WindowTotals.NONE, WindowTotals::plus);
    return all.n() < (double) QUIET_BELOW_VALUES * all.windows()
        && points.stream().anyMatch(point -> point.totals().windows() > QUIET_ABOVE_SERIES);
  }

  private static void add(NavigableMap<Long, AddedRecords> points, CurvePoint point) {
    points.merge(
        point.time(),
        new AddedRecords(1, point),
        (old, next) -> new AddedRecords(old.records() + 1, merged(old.point(), next.point())));
    if (points.size() > MAX_POINTS) {
      points.pollFirstEntry();
    }
  }

  private static CurvePoint merged(CurvePoint a, CurvePoint b) {
    return new CurvePoint(
        a.time(),
        a.totals().plus(b.totals()),
        larger(a.latenessMax(), b.latenessMax()),
        larger(a.latenessP99(), b.latenessP99()),
        SequenceView.sum(a.sequence(), b.sequence()));
  }

  private static @Nullable Long larger(@Nullable Long a, @Nullable Long b) {
    return a == null || (b != null && b > a) ? b : a;
  }
}
