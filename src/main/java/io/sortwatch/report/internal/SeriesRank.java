package io.sortwatch.report.internal;

import io.sortwatch.report.DetailedResult;
import io.sortwatch.sequence.SequenceFigures;
import java.util.Comparator;

/**
 * How much a series deserves to be named: first if it is pinned, then by its last window.
 *
 * @param faults stale values and sequence faults, which separate windows that have no inversion
 */
public record SeriesRank(boolean pinned, double invPerN, double faults) {
  public static final Comparator<SeriesRank> MILDEST_FIRST =
      Comparator.comparing(SeriesRank::pinned)
          .thenComparingDouble(SeriesRank::invPerN)
          .thenComparingDouble(SeriesRank::faults);

  public static SeriesRank of(DetailedResult result, boolean pinned) {
    double faults = (double) result.stale().orElse(0);
    SequenceFigures sequence = result.sequence();
    if (sequence != null) {
      faults += (double) sequence.duplicates() + sequence.skipped() + sequence.restarts();
    }
    return new SeriesRank(pinned, result.result().measures().invPerN(), faults);
  }

  public SeriesRank withPinned(boolean nowPinned) {
    return new SeriesRank(nowPinned, invPerN, faults);
  }
}
