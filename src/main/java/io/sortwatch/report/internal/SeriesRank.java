package io.sortwatch.report.internal;

import io.sortwatch.report.DetailedResult;
import io.sortwatch.sequence.SequenceFigures;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Which series are the worst, for the metrics, the page and {@code --print} alike. A series that is
 * pinned comes first, then the highest Inv/n, then the most faults. The Inv/n of a quiet key says
 * little, so a list of quiet keys goes by faults alone.
 */
public record SeriesRank(boolean pinned, double invPerN, double faults) {
  /** More series than this are too many to show one by one. */
  public static final int FEW_SERIES = 10;

  public static final Comparator<SeriesRank> MILDEST_FIRST =
      Comparator.comparing(SeriesRank::pinned)
          .thenComparingDouble(SeriesRank::invPerN)
          .thenComparingDouble(SeriesRank::faults);

  public static SeriesRank of(DetailedResult result, boolean pinned) {
    return new SeriesRank(pinned, result.result().measures().invPerN(), faultsOf(result));
  }

  /** Tells whether there are many series, too small on average for the alert rules to judge. */
  public static boolean areQuietKeys(long series, long meanValues, long minValues) {
    return series > FEW_SERIES && meanValues < minValues;
  }

  /** The first release gives no stale count, but every value that is out of order is stale. */
  public static long stale(DetailedResult result) {
    return result.stale().orElse(result.result().measures().outOfOrder());
  }

  public static double faultsOf(DetailedResult result) {
    return stale(result) + sequenceFaults(result.sequence());
  }

  /** Counts what went wrong for good: a number that was skipped and then filled is not in it. */
  public static double sequenceFaults(@Nullable SequenceFigures sums) {
    return sums == null
        ? 0
        : (double) sums.duplicates()
            + sums.restarts()
            + Math.max(0, sums.skipped() - sums.filled());
  }
}
