package io.sortwatch.http.internal.page;

import io.sortwatch.http.internal.GroupLabel;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.http.internal.PageMonitor;
import io.sortwatch.http.internal.WorstSeries;
import io.sortwatch.http.internal.page.PageView.AlertEpisode;
import io.sortwatch.http.internal.page.PageView.CurveView;
import io.sortwatch.http.internal.page.PageView.RejectCount;
import io.sortwatch.http.internal.page.PageView.TopicView;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedReject;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Publication;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Result;
import io.sortwatch.report.Summary;
import io.sortwatch.report.internal.SeriesRank;
import io.sortwatch.text.internal.ScanLine;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the page knows of one topic of one monitor. Every collection has a fixed bound. */
public final class TopicBoard {
  public static final int MAX_ROWS = 20;

  /** How many keys with recent faults are remembered. The topics share them equally. */
  static final int MAX_KEYS = 20_000;

  /** Past this many topics, each has a smaller share of the histories and the listed alerts. */
  private static final int TOPICS_IN_FULL = 50;

  private static final int MAX_HISTORIES = 40;
  private static final int MAX_REASONS = 20;
  private static final int MAX_DETAIL = 400;
  private static final long SWEEP_MS = 10_000;

  private final MonitoredTopic id;
  private final PageMonitor monitor;
  private final RejectShare rejectShare;
  private final TopicCurve curve;
  private final RecentKeys keys;
  private final WorstSeries<SeriesKey, SeriesHistory> histories = new WorstSeries<>(MAX_HISTORIES);
  private final AlertEpisodes alerts = new AlertEpisodes();
  private final Map<String, RejectCount> rejects = new TreeMap<>();
  private long lastResultMs;
  private long lastValuesMs;
  private int maxKeys = MAX_KEYS;
  private long sweptMs;
  private @Nullable String lagUnit;

  TopicBoard(MonitoredTopic id, PageMonitor monitor) {
    this.id = id;
    this.monitor = monitor;
    curve = new TopicCurve(monitor.disorderedOnly(), monitor.minValues().applyAsLong(id.topic()));
    keys = new RecentKeys(monitor.windowMs() == 0);
    rejectShare = new RejectShare(monitor);
  }

  void add(Publication record, long publishedMs) {
    if (record instanceof DetailedResult result) {
      addResult(result, publishedMs);
    } else if (record instanceof Summary summary) {
      addSummary(summary, publishedMs);
    } else if (record instanceof DetailedReject reject) {
      addReject(reject, publishedMs);
    } else if (record instanceof DetailedAlert alert) {
      addAlert(alert);
    }
    keys.trim(maxKeys);
  }

  private void addResult(DetailedResult detailed, long publishedMs) {
    rejectShare.addResult(detailed.result().measures().n(), publishedMs);
    lastValuesMs = Math.max(lastValuesMs, publishedMs);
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

  private void addSummary(Summary summary, long publishedMs) {
    if (summary.n() > 0) {
      rejectShare.addSummary(summary.n(), publishedMs);
      lastValuesMs = Math.max(lastValuesMs, publishedMs);
    }
    notePublished(publishedMs);
    curve.add(summary);
    keys.add(summary);
  }

  private void addAlert(DetailedAlert alert) {
    SeriesKey key = SeriesKey.of(alert.partition(), alert.alert().group());
    alerts.add(alert, histories.get(key) != null);
    histories.pin(key, pinned(key));
  }

  private void addReject(DetailedReject detailed, long publishedMs) {
    Reject reject = detailed.reject();
    String reason = GroupLabel.of(detailed.reason());
    String detail = reject.detail().substring(0, Math.min(MAX_DETAIL, reject.detail().length()));
    RejectCount one =
        new RejectCount(reason, 1, publishedMs, reject.partition(), reject.offset(), detail);
    rejectShare.addReject(one);
    if (rejects.size() < MAX_REASONS || rejects.containsKey(reason)) {
      rejects.merge(reason, one, TopicBoard::merged);
    }
  }

  /** Keeps to an equal share of the page's memory among this many topics. */
  void shareRoom(int topics) {
    int shares = Math.max(TOPICS_IN_FULL, topics);
    histories.resize(MAX_HISTORIES * TOPICS_IN_FULL / shares);
    alerts.setMaxFiring(AlertEpisodes.MAX_FIRING * TOPICS_IN_FULL / shares);
    maxKeys = MAX_KEYS / topics;
    keys.trim(maxKeys);
  }

  MonitoredTopic id() {
    return id;
  }

  PageMonitor monitor() {
    return monitor;
  }

  RejectShare rejectShare() {
    return rejectShare;
  }

  long lastValuesMs() {
    return lastValuesMs;
  }

  CurveView recentCurve() {
    return curve.view(TopicCurve.RECENT_POINTS);
  }

  @Nullable AlertEpisode longestFiring() {
    return alerts.longestFiring();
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
        id.topic(),
        lastResultMs,
        lagUnit,
        curve.view(TopicCurve.MAX_POINTS),
        histories.values().stream().limit(MAX_ROWS).map(h -> h.row(alerts.fires(h.key()))).toList(),
        keys.view(alerts::fires),
        alerts.view().stream().map(this::explained).toList(),
        firing(),
        List.copyOf(rejects.values()));
  }

  private AlertEpisode explained(AlertEpisode episode) {
    ScanLine scan = monitor.scan();
    long last = Objects.requireNonNullElse(episode.end(), episode.start());
    return scan == null
        ? episode
        : episode.explainedBy(scan.of(id.topic(), episode.windowStart(), episode.start(), last));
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
