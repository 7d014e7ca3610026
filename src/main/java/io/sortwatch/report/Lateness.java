package io.sortwatch.report;

import org.jspecify.annotations.Nullable;

/**
 * How far the times of a window's records were behind the largest time before them: the grace that
 * would have admitted all of them, half, 99% and 99.9%. The maximum is exact, and a percentile is
 * rounded up by at most 2%. Immutable.
 */
public final class Lateness {
  private final LatenessFields fields;

  private record LatenessFields(long maxMs, long p50Ms, long p99Ms, long p999Ms) {}

  private Lateness(LatenessFields fields) {
    this.fields = fields;
  }

  public static Lateness of(long maxMs, long p50Ms, long p99Ms, long p999Ms) {
    return new Lateness(new LatenessFields(maxMs, p50Ms, p99Ms, p999Ms));
  }

  public long maxMs() {
    return fields.maxMs;
  }

  public long p50Ms() {
    return fields.p50Ms;
  }

  public long p99Ms() {
    return fields.p99Ms;
  }

  public long p999Ms() {
    return fields.p999Ms;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Lateness that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return fields.toString();
  }
}
