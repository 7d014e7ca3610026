package io.sortwatch.scan.internal.report;

import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.Reject;
import io.sortwatch.sequence.SequenceFigures;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * The sums over all that the engine published for a range.
 *
 * @param lateness null if no record had a time; the first and last time then mean nothing
 * @param alerts the earliest of those that fired
 * @param periods windows, or runs of them, in order of time
 */
public record ScanFigures(
    long n,
    long inversions,
    long stale,
    @Nullable SequenceFigures sequence,
    @Nullable Lateness lateness,
    long firstMs,
    long lastMs,
    List<DetailedAlert> alerts,
    long alertCount,
    SortedMap<String, Long> rejects,
    @Nullable Reject firstReject,
    List<Period> periods,
    List<GracePoint> graceCurve) {

  /** The sums over all partitions for a stretch of time. */
  public record Period(long startMs, long n, long inversions, long stale) {
    public Period plus(Period other) {
      return new Period(
          Math.min(startMs, other.startMs),
          n + other.n,
          inversions + other.inversions,
          stale + other.stale);
    }
  }

  /** A grace, and the share of records that it admits at least. */
  public record GracePoint(long graceMs, double share) {}

  /** Returns 0 if there are no values. */
  public double invPerN() {
    return n == 0 ? 0 : (double) inversions / n;
  }

  /** Returns 0 if there are no values. */
  public double staleShare() {
    return n == 0 ? 0 : (double) stale / n;
  }

  public long rejected() {
    return rejects.values().stream().mapToLong(Long::longValue).sum();
  }
}
