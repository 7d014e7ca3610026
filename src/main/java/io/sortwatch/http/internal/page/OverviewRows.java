package io.sortwatch.http.internal.page;

import io.sortwatch.http.internal.InputAccess;
import io.sortwatch.http.internal.InstanceFigures;
import io.sortwatch.http.internal.PageMonitor;
import io.sortwatch.http.internal.page.OverviewRow.Condition;
import io.sortwatch.http.internal.page.OverviewRow.RecentRejects;
import io.sortwatch.http.internal.page.PageView.AlertEpisode;
import io.sortwatch.http.internal.page.PageView.CurvePoint;
import io.sortwatch.http.internal.page.PageView.CurveView;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.sequence.SequenceFigures;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sums a topic up for the overview. A topic is in order only if recent values show it. */
final class OverviewRows {
  /** As many as the topic's own view goes by. */
  private static final int GRACE_POINTS = 10;

  private OverviewRows() {}

  /**
   * Returns the row of a topic.
   *
   * @param summarized whether its monitor's summaries can be read
   */
  static OverviewRow of(
      TopicBoard topic,
      InstanceFigures own,
      InputAccess access,
      boolean brokerTime,
      boolean summarized,
      long nowMs) {
    CurveView curve = topic.recentCurve();
    Totals published = curve.complete() ? curve.latest() : null;
    boolean local = published == null && own.latest().n() > 0;
    Totals latest = local ? own.latest() : published;
    List<CurvePoint> points = curve.points();
    SequenceFigures sequence =
        points.stream()
            .map(CurvePoint::sequence)
            .filter(Objects::nonNull)
            .reduce(SequenceFigures.NONE, SequenceFigures::plus);
    long lost = Math.max(0, sequence.skipped() - sequence.filled());
    long lastValuesMs = Math.max(topic.lastValuesMs(), own.lastResultMs());
    long periodMs = topic.rejectShare().periodMs();
    RecentRejects rejects = topic.rejectShare().at(nowMs, curve.complete());
    AlertEpisode alert = topic.longestFiring();
    boolean late = alert != null && alert.measure().equals(DetailedAlert.LATENESS);

    Condition condition;
    if (access != InputAccess.READABLE) {
      condition = access == InputAccess.DENIED ? Condition.DENIED : Condition.MISSING;
    } else if (rejects.share() != null && rejects.share() >= 0.5) {
      condition = Condition.REJECTING;
    } else if (brokerTime) {
      condition = Condition.BROKER_TIME;
    } else if (latest == null) {
      boolean blind = topic.monitor().disorderedOnly() && !summarized;
      condition = blind ? Condition.CANNOT_TELL : Condition.NOTHING_SEEN;
    } else if (nowMs - lastValuesMs > periodMs) {
      condition = Condition.SILENT;
    } else {
      boolean sorted = isSorted(latest) && points.stream().allMatch(p -> isSorted(p.totals()));
      boolean whole = lost == 0 && sequence.duplicates() == 0;
      condition = sorted && whole ? Condition.IN_ORDER : Condition.DISORDERED;
    }
    return new OverviewRow(
        topic.id().monitor(),
        topic.id().topic(),
        null,
        topic.monitor().measured(),
        condition,
        Math.max(topic.firing(), own.firing()),
        alert,
        lastValuesMs,
        brokerTime ? null : latest,
        local,
        local ? own.graceMs() : grace(points),
        lost,
        sequence.duplicates(),
        periodMs,
        rejects,
        late ? graceTrend(points) : brokerTime || !curve.complete() ? List.of() : trend(points));
  }

  static OverviewRow withoutTopic(PageMonitor monitor) {
    return new OverviewRow(
        monitor.name(),
        null,
        monitor.inputs(),
        monitor.measured(),
        Condition.NOTHING_SEEN,
        0,
        null,
        0,
        null,
        false,
        null,
        0,
        0,
        0,
        new RecentRejects(0, null, null, null),
        List.of());
  }

  private static boolean isSorted(Totals totals) {
    return totals.stale() == 0 && totals.inversions() == 0;
  }

  private static @Nullable Long grace(List<CurvePoint> points) {
    return points.stream()
        .skip(Math.max(0, points.size() - GRACE_POINTS))
        .map(CurvePoint::latenessMax)
        .filter(Objects::nonNull)
        .max(Long::compare)
        .orElse(null);
  }

  private static List<Float> graceTrend(List<CurvePoint> points) {
    return points.stream()
        .map(CurvePoint::latenessMax)
        .filter(Objects::nonNull)
        .map(Long::floatValue)
        .toList();
  }

  private static List<Float> trend(List<CurvePoint> points) {
    return points.stream()
        .filter(point -> point.totals().staleOf() > 0)
        .map(point -> (float) point.totals().staleShare())
        .toList();
  }
}
