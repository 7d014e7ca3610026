package io.sortwatch.scan.internal;

import io.sortwatch.engine.internal.LatenessHistogram;
import io.sortwatch.input.Reading;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedReject;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.Publication;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Summary;
import io.sortwatch.scan.internal.report.ScanFigures;
import io.sortwatch.scan.internal.report.ScanFigures.GracePoint;
import io.sortwatch.scan.internal.report.ScanFigures.Period;
import io.sortwatch.sequence.SequenceFigures;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Adds up what the engines of a topic's partitions publish, in whatever order they do. */
final class ScanTotals {
  private static final int MAX_ALERTS = 1_000;
  private static final int MAX_PERIODS = 2_000;

  private static final Comparator<DetailedAlert> EARLIEST_FIRST =
      Comparator.<DetailedAlert>comparingLong(alert -> alert.alert().windowEnd())
          .thenComparing(DetailedAlert::key)
          .thenComparing(DetailedAlert::scope)
          .thenComparing(DetailedAlert::rule)
          .thenComparingLong(alert -> alert.worstOffset().orElse(-1));

  private final LatenessHistogram lateness = new LatenessHistogram();
  private final TreeSet<DetailedAlert> alerts = new TreeSet<>(EARLIEST_FIRST);
  private final SortedMap<String, Long> rejects = new TreeMap<>();
  private SortedMap<Long, Period> periods = new TreeMap<>();
  private long periodMs = 1;
  private long n;
  private long inversions;
  private long stale;
  private long alertCount;
  private long timesAhead;
  private long firstMs = Long.MAX_VALUE;
  private long lastMs = Reading.NO_TIME;
  private @Nullable SequenceFigures sequence;
  private @Nullable Reject firstReject;

  /** Counts a record's lateness, given its partition's clock once it has moved for it. */
  void addTime(long timeMs, long clockMs) {
    if (timeMs > clockMs) {
      timesAhead++;
    } else if (timeMs >= 0) {
      lateness.add(clockMs - timeMs);
      firstMs = Math.min(firstMs, timeMs);
      lastMs = Math.max(lastMs, timeMs);
    }
  }

  long timesAhead() {
    return timesAhead;
  }

  void add(Publication published) {
    if (published instanceof DetailedResult result) {
      addResult(result);
    } else if (published instanceof Summary summary) {
      addPeriod(
          new Period(summary.windowStart(), summary.n(), summary.inversions(), summary.stale()));
    } else if (published instanceof DetailedReject reject) {
      addReject(reject);
    } else if (published instanceof DetailedAlert alert
        && alert.alert().state() == Alert.State.FIRING) {
      alertCount++;
      alerts.add(alert);
      if (alerts.size() > MAX_ALERTS) {
        alerts.pollLast();
      }
    }
  }

  ScanFigures figures() {
    List<GracePoint> curve = new ArrayList<>();
    Lateness overall = lateness.lateness();
    for (int perThousand = 1; overall != null && perThousand <= 1_000; perThousand++) {
      long graceMs = lateness.graceMs(perThousand);
      if (!curve.isEmpty() && curve.get(curve.size() - 1).graceMs() == graceMs) {
        curve.remove(curve.size() - 1);
      }
      curve.add(new GracePoint(graceMs, perThousand / 1_000.0));
    }
    return new ScanFigures(
        n,
        inversions,
        stale,
        sequence,
        overall,
        firstMs,
        lastMs,
        List.copyOf(alerts),
        alertCount,
        rejects,
        firstReject,
        List.copyOf(periods.values()),
        curve);
  }

  private void addResult(DetailedResult result) {
    n += result.result().measures().n();
    inversions += result.result().measures().inversions();
    stale += result.stale().orElse(0);
    SequenceFigures figures = result.sequence();
    if (figures != null) {
      sequence = sequence == null ? figures : sequence.plus(figures);
    }
  }

  private void addReject(DetailedReject detailed) {
    rejects.merge(detailed.reason(), 1L, Long::sum);
    Reject reject = detailed.reject();
    if (firstReject == null || reject.partition() < firstReject.partition()) {
      firstReject = reject;
    }
  }

  /** Joins periods in pairs whenever there are too many for a chart. */
  private void addPeriod(Period period) {
    if (period.n() == 0) {
      return;
    }
    periods.merge(period.startMs() / periodMs, period, Period::plus);
    while (periods.size() > MAX_PERIODS) {
      periodMs *= 2;
      Collection<Period> finer = periods.values();
      periods = new TreeMap<>();
      finer.forEach(each -> periods.merge(each.startMs() / periodMs, each, Period::plus));
    }
  }
}
