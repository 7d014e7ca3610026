package io.sortwatch.scan.internal.checks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedReject;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.GroupFigures;
import io.sortwatch.report.Publication;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Summary;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.scan.internal.checks.ScanFigures.Period;
import io.sortwatch.scan.internal.checks.ScanFigures.SeriesSums;
import io.sortwatch.sequence.SequenceFigures;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds up what the engines of a topic's partitions publish, in whatever order they do. */
final class EngineTotals {
  private static final int MAX_ALERTS = 1_000;
  private static final int MAX_WORST_SERIES = 10;
  private static final int MAX_PERIODS = 2_000;

  private static final Comparator<DetailedAlert> EARLIEST_FIRST =
      Comparator.<DetailedAlert>comparingLong(alert -> alert.alert().windowEnd())
          .thenComparing(DetailedAlert::key)
          .thenComparing(DetailedAlert::scope)
          .thenComparing(DetailedAlert::rule)
          .thenComparingLong(alert -> alert.worstOffset().orElse(-1));

  private final SeriesIndex series;
  private final Consumer<DetailedResult> results;
  private final LongColumn seriesN;
  private final LongColumn seriesInversions;
  private final LongColumn seriesStale;
  private final TreeSet<DetailedAlert> alerts = new TreeSet<>(EARLIEST_FIRST);
  private final SortedMap<String, Long> rejects = new TreeMap<>();
  private SortedMap<Long, Period> periods = new TreeMap<>();
  private long periodMs = 1;
  private Totals totals = Totals.NONE;
  private long alertCount;
  private @Nullable SequenceFigures sequence;
  private @Nullable Reject firstReject;

  /** Takes a receiver of each result. */
  EngineTotals(SeriesIndex series, HeapLimit heap, Consumer<DetailedResult> results) {
    this.series = series;
    this.results = results;
    seriesN = new LongColumn(heap);
    seriesInversions = new LongColumn(heap);
    seriesStale = new LongColumn(heap);
  }

  void add(Publication published) {
    if (published instanceof DetailedResult result) {
      addResult(result);
    } else if (published instanceof Summary summary) {
      addPeriod(new Period(summary.windowStart(), Totals.of(summary)));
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
    TreeSet<Integer> worst =
        new TreeSet<>(
            Comparator.<Integer>comparingLong(each -> -seriesStale.get(each))
                .thenComparingLong(each -> -seriesInversions.get(each))
                .thenComparing(each -> String.valueOf(series.name(each)))
                .thenComparingInt(series::partition));
    for (int each = 0; each < series.size(); each++) {
      if (seriesStale.get(each) > 0 && worst.add(each) && worst.size() > MAX_WORST_SERIES) {
        worst.pollLast();
      }
    }
    return new ScanFigures(
        totals,
        sequence,
        IntStream.range(0, series.size()).filter(each -> seriesN.get(each) > 0).count(),
        worst.stream().map(this::sums).toList(),
        List.copyOf(alerts),
        alertCount,
        rejects,
        firstReject,
        List.copyOf(periods.values()));
  }

  private SeriesSums sums(int each) {
    return new SeriesSums(
        series.partition(each),
        GroupFigures.of(
            series.name(each),
            seriesN.get(each),
            seriesInversions.get(each),
            seriesStale.get(each)));
  }

  private void addResult(DetailedResult result) {
    Totals own = Totals.of(result);
    totals = totals.plus(own);
    SequenceFigures figures = result.sequence();
    if (figures != null) {
      sequence = sequence == null ? figures : sequence.plus(figures);
    }
    String group = result.result().group();
    int each =
        series.find(
            result.result().partition(), group == null ? null : group.getBytes(UTF_8), false);
    if (each != SeriesIndex.NONE) {
      seriesN.add(each, own.n());
      seriesInversions.add(each, own.inversions());
      seriesStale.add(each, own.stale());
    }
    results.accept(result);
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
    if (period.totals().n() == 0) {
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
