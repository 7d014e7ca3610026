package io.sortwatch.http;

import static io.sortwatch.report.ReportJson.word;

import io.sortwatch.count.Measures;
import io.sortwatch.http.PageView.Episode;
import io.sortwatch.http.PageView.Point;
import io.sortwatch.http.PageView.Rejects;
import io.sortwatch.report.Alert;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the page knows of one watched topic. Every collection has a fixed bound. */
final class TopicBoard {
  static final int MAX_POINTS = 240;
  static final int MAX_ROWS = 20;
  static final int MAX_FIRING = 200;
  private static final int MAX_TRAILS = 40;
  private static final int MAX_RESOLVED = 50;
  private static final int MAX_DETAIL = 400;
  private static final long SWEEP_MS = 10_000;

  private record Alarm(SeriesHistory.Key series, Alert.Rule rule) {}

  private final NavigableMap<Long, Point> points = new TreeMap<>();
  private final WorstSeries<SeriesHistory.Key, SeriesHistory> trails =
      new WorstSeries<>(MAX_TRAILS);
  private final Map<Alarm, Episode> firing = new HashMap<>();
  private final Queue<Episode> resolved =
      new PriorityQueue<>(Comparator.comparingLong(Episode::start));
  private final Map<Reject.Reason, Rejects> rejects = new EnumMap<>(Reject.Reason.class);
  private long unlistedFiring;
  private long lastResultMs;
  private long sweptMs;
  private @Nullable String lagUnit;

  void add(Result result, long publishedMs) {
    lastResultMs = Math.max(lastResultMs, publishedMs);
    if (lastResultMs - sweptMs > SWEEP_MS) {
      sweep();
    }
    String unit = result.lagUnit();
    lagUnit = "ms".equals(unit) || "ns".equals(unit) ? unit : null;
    long time = second(result.windowEnd());
    Measures measures = result.measures();
    points.merge(
        time,
        new Point(time, WindowTotals.of(result), measures.lagP99(), measures.maxLag()),
        TopicBoard::merged);
    if (points.size() > MAX_POINTS) {
      points.pollFirstEntry();
    }
    SeriesHistory.Key key =
        new SeriesHistory.Key(result.partition(), GroupLabel.of(result.group()));
    boolean pinned = pinned(key);
    if (trails.admits(key, pinned, measures.invPerN())) {
      SeriesHistory known = trails.get(key);
      SeriesHistory trail = known == null ? new SeriesHistory(key) : known;
      trail.add(time, result, publishedMs);
      trails.offer(key, trail, pinned, measures.invPerN());
    }
  }

  void add(Alert alert) {
    SeriesHistory.Key key = new SeriesHistory.Key(alert.partition(), GroupLabel.of(alert.group()));
    Alarm alarm = new Alarm(key, alert.rule());
    long time = second(alert.windowEnd());
    if (alert.state() == Alert.State.RESOLVED) {
      resolve(firing.remove(alarm), time);
    } else if (hasRoom(alarm)) {
      String rule = word(alert.rule());
      firing.put(
          alarm,
          new Episode(
              key.partition(), key.group(), rule, time, null, alert.invPerN(), alert.baseline()));
    } else {
      unlistedFiring++;
    }
    trails.pin(key, pinned(key));
  }

  void add(Reject reject, long publishedMs) {
    String detail = reject.detail().substring(0, Math.min(MAX_DETAIL, reject.detail().length()));
    rejects.merge(
        reject.reason(),
        new Rejects(
            word(reject.reason()), 1, publishedMs, reject.partition(), reject.offset(), detail),
        TopicBoard::merged);
  }

  long firing() {
    return firing.size() + unlistedFiring;
  }

  PageView.Topic view(String name) {
    sweep();
    List<Episode> episodes = new ArrayList<>(firing.values());
    episodes.addAll(resolved);
    episodes.sort(
        Comparator.comparing((Episode episode) -> episode.end() == null)
            .thenComparingLong(Episode::start)
            .reversed());
    return new PageView.Topic(
        name,
        lastResultMs,
        lagUnit,
        List.copyOf(points.values()),
        trails.values().stream().limit(MAX_ROWS).map(t -> t.row(fires(t.key()))).toList(),
        episodes,
        firing(),
        List.copyOf(rejects.values()));
  }

  private void resolve(@Nullable Episode open, long end) {
    if (open == null) {
      unlistedFiring = Math.max(0, unlistedFiring - 1);
      return;
    }
    resolved.add(
        new Episode(
            open.partition(),
            open.group(),
            open.rule(),
            open.start(),
            end,
            open.invPerN(),
            open.baseline()));
    if (resolved.size() > MAX_RESOLVED) {
      resolved.remove();
    }
  }

  /** Goes by the topic's newest result, so a topic that has stopped keeps its last picture. */
  private void sweep() {
    sweptMs = lastResultMs;
    trails.removeIf(trail -> trail.quietAt(lastResultMs) && !fires(trail.key()));
  }

  /** A series that fires keeps its row, unless so many fire that they would hide the worst. */
  private boolean pinned(SeriesHistory.Key key) {
    return firing.size() <= MAX_ROWS / 2 && fires(key);
  }

  /** Past the cap there is still room for a series in the table, whose row would look calm. */
  private boolean hasRoom(Alarm alarm) {
    int cap = trails.get(alarm.series()) == null ? MAX_FIRING : 2 * MAX_FIRING;
    return firing.size() < cap || firing.containsKey(alarm);
  }

  private boolean fires(SeriesHistory.Key key) {
    return !firing.isEmpty()
        && Arrays.stream(Alert.Rule.values())
            .anyMatch(rule -> firing.containsKey(new Alarm(key, rule)));
  }

  /** Count windows end at any time, and would otherwise each be a point. */
  private static long second(long timeMs) {
    return timeMs / 1000 * 1000;
  }

  private static Point merged(Point a, Point b) {
    return new Point(
        a.time(),
        a.totals().plus(b.totals()),
        Math.max(a.lagP99(), b.lagP99()),
        Math.max(a.maxLag(), b.maxLag()));
  }

  private static Rejects merged(Rejects a, Rejects b) {
    Rejects newer = b.time() >= a.time() ? b : a;
    long count = a.count() + b.count();
    return new Rejects(
        newer.reason(), count, newer.time(), newer.partition(), newer.offset(), newer.detail());
  }
}
