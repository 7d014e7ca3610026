package io.sortwatch.scan.internal.checks;

import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.GroupFigures;
import io.sortwatch.report.Reject;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.sequence.SequenceFigures;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * The sums over all that the engine published for the leading check.
 *
 * @param series how many series had a value
 * @param worstSeries those with stale values, most first
 * @param alerts the earliest of those that fired
 * @param periods windows, or runs of them, in order of time
 */
public record ScanFigures(
    Totals totals,
    @Nullable SequenceFigures sequence,
    long series,
    List<SeriesSums> worstSeries,
    List<DetailedAlert> alerts,
    long alertCount,
    SortedMap<String, Long> rejects,
    @Nullable Reject firstReject,
    List<Period> periods) {

  /** The sums over one series' results. */
  public record SeriesSums(int partition, GroupFigures figures) {}

  /** The sums over all partitions for a stretch of time. */
  public record Period(long startMs, Totals totals) {
    Period plus(Period other) {
      return new Period(Math.min(startMs, other.startMs), totals.plus(other.totals));
    }
  }

  public long rejected() {
    return rejects.values().stream().mapToLong(Long::longValue).sum();
  }
}
