package io.sortwatch.http.internal.page;

import io.sortwatch.http.internal.GroupLabel;
import io.sortwatch.http.internal.PageSource;
import io.sortwatch.http.internal.WorstSeries;
import io.sortwatch.http.internal.page.PageView.RejectCount;
import io.sortwatch.http.internal.page.PageView.TopicView;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedReject;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Result;
import io.sortwatch.report.Summary;
import io.sortwatch.report.internal.SeriesRank;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the page knows of one watched topic. Every collection has a fixed bound. */
public final class TopicBoard {
  public static final int MAX_ROWS = 20;
  private static final int MAX_HISTORIES = 40;
  private static final int MAX_REASONS = 20;
  private static final int MAX_DETAIL = 400;
  private static final long SWEEP_MS = 10_000;

  private final String name;
  private final TopicCurve curve;
  private final RecentKeys keys;
  private final WorstSeries<SeriesKey, SeriesHistory> histories = new WorstSeries<>(MAX_HISTORIES);
  private final AlertEpisodes alerts = new AlertEpisodes();
  private final Map<String, RejectCount> rejects = new TreeMap<>();
  private long lastResultMs;
  private long sweptMs;
  private @Nullable String lagUnit;

  TopicBoard(String name, PageSource source) {
    this.name = name;
    curve = new TopicCurve(source.disorderedOnly(), source.minValues().applyAsLong(name));
    keys = new RecentKeys(source.countWindows());
  }

  void add(DetailedResult detailed, long publishedMs) {
    notePublished(publishedMs);
    curve.add(detailed);
    keys.add(detailed);
    Result result = detailed.result();
    lagUnit = result.lagUnit() == null ? null : GroupLabel.of(result.lagUnit());
    SeriesKey key = SeriesKey.of(result.partition(), result.group());
    SeriesRank rank = SeriesRank.of(detailed, pinned(key));
    if (histories.admits(key, rank)) {
      SeriesHistory known = histories.get(key);
      SeriesHistory history = known == null ? new SeriesHistory(key, detailed) : known;
      history.add(detailed, publishedMs);
      histories.offer(key, history, rank);
    }
  }

  void add(Summary summary, long publishedMs) {
    notePublished(publishedMs);
    curve.add(summary);
    keys.add(summary);
  }

  void add(DetailedAlert alert) {
    SeriesKey key = SeriesKey.of(alert.partition(), alert.alert().group());
    alerts.add(alert, histories.get(key) != null);
    histories.pin(key, pinned(key));
  }

  void add(DetailedReject detailed, long publishedMs) {
    Reject reject = detailed.reject();
    String reason = GroupLabel.of(detailed.reason());
    if (rejects.size() == MAX_REASONS && !rejects.containsKey(reason)) {
      return;
    }
    String detail = reject.detail().substring(0, Math.min(MAX_DETAIL, reject.detail().length()));
    rejects.merge(
        reason,
        new RejectCount(reason, 1, publishedMs, reject.partition(), reject.offset(), detail),
        TopicBoard::merged);
  }

  void trimKeys(int capacity) {
    keys.trim(capacity);
  }

  void forgetSummaries() {
    curve.forgetSummaries();
  }

  long firing() {
    return alerts.firing();
  }

  TopicView view() {
    sweep();
    return new TopicView(
        name,
        lastResultMs,
        lagUnit,
        curve.view(),
        histories.values().stream().limit(MAX_ROWS).map(h -> h.row(alerts.fires(h.key()))).toList(),
        keys.view(alerts::fires),
        alerts.view(),
        firing(),
        List.copyOf(rejects.values()));
  }

  private void notePublished(long publishedMs) {
    lastResultMs = Math.max(lastResultMs, publishedMs);
    if (lastResultMs - sweptMs > SWEEP_MS) {
      sweep();
    }
  }

  /** Measures silence up to the topic's newest result, so that a stopped topic keeps its rows. */
  private void sweep() {
    sweptMs = lastResultMs;
    histories.removeIf(history -> history.silentAt(lastResultMs) && !alerts.fires(history.key()));
  }

  /** A series that fires keeps its row, unless so many fire that they would hide the worst. */
  private boolean pinned(SeriesKey key) {
    return alerts.firingSeries() <= MAX_ROWS / 2 && alerts.fires(key);
  }

  private static RejectCount merged(RejectCount a, RejectCount b) {
    RejectCount newer = b.time() >= a.time() ? b : a;
    long count = a.count() + b.count();
    return new RejectCount(
        newer.reason(), count, newer.time(), newer.partition(), newer.offset(), newer.detail());
  }
}
