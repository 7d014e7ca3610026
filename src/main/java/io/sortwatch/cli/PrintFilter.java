package io.sortwatch.cli;

import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.http.internal.PageMonitor;
import io.sortwatch.http.internal.PageSource;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Publication;
import io.sortwatch.report.Summary;
import io.sortwatch.report.internal.SeriesRank;
import io.sortwatch.sequence.SequenceFigures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * Chooses what {@code --print} shows of a batch of records, and puts it in order of windows.
 *
 * <p>Every summary and alert is shown, and every result large enough for the alert rules. So are
 * small results, unless their partition has many: then only the worst few are.
 */
final class PrintFilter {
  private static final int WORST = 3;
  private static final long MINUTE_MS = 60_000;

  private final PageSource source;

  /** What each partition's last summary showed, however few of its results were published. */
  private final Map<PrintedPartition, Boolean> quietKeys = new HashMap<>();

  private final Map<PrintedPartition, Long> lost = new HashMap<>();

  private record PrintedPartition(MonitoredTopic id, int number) {}

  private record PrintedWindow(long end, MonitoredTopic id, int partition) {}

  PrintFilter(PageSource source) {
    this.source = source;
  }

  /**
   * Returns the lines for these records, which are all of the source's monitors.
   *
   * @param denied the summaries topics that cannot give the totals of what is left out
   */
  List<String> lines(List<? extends Publication> batch, Set<String> denied) {
    Map<PrintedWindow, List<Publication>> windows =
        new TreeMap<>(
            Comparator.comparingLong(PrintedWindow::end)
                .thenComparing(PrintedWindow::id)
                .thenComparingInt(PrintedWindow::partition));
    for (Publication record : batch) {
      PrintedWindow window =
          new PrintedWindow(end(record), MonitoredTopic.of(record), record.partition());
      windows.computeIfAbsent(window, unused -> new ArrayList<>()).add(record);
    }
    List<String> lines = new ArrayList<>();
    windows.forEach(
        (window, records) -> {
          PrintedPartition partition = new PrintedPartition(window.id(), window.partition());
          String summariesTopic = monitor(window.id()).topics().summaries();
          boolean summarized = summariesTopic != null && !denied.contains(summariesTopic);
          List<Summary> summaries = only(Summary.class, records);
          List<DetailedResult> results = only(DetailedResult.class, records);
          summaries.forEach(summary -> noteQuietKeys(partition, summary));
          addResults(partition, results, summarized, lines);
          summaries.forEach(summary -> lines.add(PrintedLines.of(summary)));
          addLoss(partition, results, lines);
          only(DetailedAlert.class, records).forEach(alert -> lines.add(PrintedLines.of(alert)));
        });
    return lines;
  }

  private void noteQuietKeys(PrintedPartition partition, Summary summary) {
    long meanValues = summary.n() / Math.max(1, summary.series());
    long minValues = minValues(partition);
    quietKeys.put(partition, SeriesRank.areQuietKeys(summary.series(), meanValues, minValues));
  }

  private void addResults(
      PrintedPartition partition,
      List<DetailedResult> results,
      boolean summarized,
      List<String> lines) {
    List<DetailedResult> small = new ArrayList<>();
    for (DetailedResult result : results) {
      if (result.result().measures().n() < minValues(partition)) {
        small.add(result);
      } else {
        lines.add(PrintedLines.of(result));
      }
    }
    int shown = small.size();
    if (shown > SeriesRank.FEW_SERIES || (summarized && quietKeys.getOrDefault(partition, false))) {
      small.sort(Comparator.comparingDouble(SeriesRank::faultsOf).reversed());
      shown = (int) small.stream().limit(WORST).filter(r -> SeriesRank.faultsOf(r) > 0).count();
    }
    small.subList(0, shown).forEach(result -> lines.add(PrintedLines.of(result)));
    if (shown < small.size() && !summarized) {
      lines.add(PrintedLines.leftOut(small.subList(shown, small.size())));
    }
  }

  /** A hole from before printing began may be filled too, so the count stops at 0. */
  private void addLoss(
      PrintedPartition partition, List<DetailedResult> results, List<String> lines) {
    SequenceFigures sums = SequenceFigures.NONE;
    for (DetailedResult result : results) {
      sums = sums.plus(Objects.requireNonNullElse(result.sequence(), SequenceFigures.NONE));
    }
    long before = lost.getOrDefault(partition, 0L);
    long now =
        Math.max(0, before + Math.min(Long.MAX_VALUE - before, sums.skipped() - sums.filled()));
    if (now != before) {
      lost.put(partition, now);
      lines.add(PrintedLines.lost(results.get(results.size() - 1), now));
    }
  }

  private long minValues(PrintedPartition partition) {
    return monitor(partition.id()).minValues().applyAsLong(partition.id().topic());
  }

  private PageMonitor monitor(MonitoredTopic id) {
    return Objects.requireNonNull(source.named(id.monitor()));
  }

  /** Count windows end at any time, so they are taken by the minute, as summaries take them. */
  private long end(Publication record) {
    if (record instanceof Summary summary) {
      return summary.windowEnd();
    }
    long end =
        record instanceof DetailedAlert alert
            ? alert.alert().windowEnd()
            : ((DetailedResult) record).result().windowEnd();
    boolean counting = monitor(MonitoredTopic.of(record)).windowMs() == 0;
    return counting ? end / MINUTE_MS * MINUTE_MS + MINUTE_MS : end;
  }

  private static <T> List<T> only(Class<T> kind, List<Publication> records) {
    return records.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
