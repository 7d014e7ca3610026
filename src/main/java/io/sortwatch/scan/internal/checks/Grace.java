package io.sortwatch.scan.internal.checks;

import io.sortwatch.report.Lateness;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How late records come by one time, within their partitions.
 *
 * @param lateness null if no record had the time; the first and last time then mean nothing
 * @param timesAhead how many records had a time too far ahead to be believed
 * @param slowest the partition whose time runs furthest behind the others
 * @param slowestBehindMs by how much, or 0
 */
public record Grace(
    @Nullable Lateness lateness,
    List<GracePoint> curve,
    long firstMs,
    long lastMs,
    long timesAhead,
    int slowest,
    long slowestBehindMs) {

  /** A grace, and the share of records that it admits at least. */
  public record GracePoint(long graceMs, double share) {}
}
