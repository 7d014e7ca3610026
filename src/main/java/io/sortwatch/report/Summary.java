package io.sortwatch.report;

import io.sortwatch.sequence.SequenceFigures;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One window of one partition, over all of its series, whether their results were published or not.
 * With count windows, one minute of the partition's clock. Immutable.
 */
public final class Summary implements Publication {
  private final SummaryFields fields;

  private record SummaryFields(
      String topic,
      int partition,
      long windowStart,
      long windowEnd,
      @Nullable String application,
      long series,
      long n,
      long inversions,
      long stale,
      @Nullable Lateness lateness,
      List<GroupFigures> worstGroups,
      @Nullable SequenceFigures sequence) {}

  private Summary(SummaryFields fields) {
    this.fields = fields;
  }

  /** Returns the summary of a window with no values. Its times are epoch milliseconds. */
  public static Summary of(String topic, int partition, long windowStart, long windowEnd) {
    return new Summary(
        new SummaryFields(
            topic, partition, windowStart, windowEnd, null, 0, 0, 0, 0, null, List.of(), null));
  }

  public Summary withApplication(@Nullable String application) {
    return new Summary(
        new SummaryFields(
            fields.topic,
            fields.partition,
            fields.windowStart,
            fields.windowEnd,
            application,
            fields.series,
            fields.n,
            fields.inversions,
            fields.stale,
            fields.lateness,
            fields.worstGroups,
            fields.sequence));
  }

  public Summary withSums(long series, long n, long inversions, long stale) {
    return new Summary(
        new SummaryFields(
            fields.topic,
            fields.partition,
            fields.windowStart,
            fields.windowEnd,
            fields.application,
            series,
            n,
            inversions,
            stale,
            fields.lateness,
            fields.worstGroups,
            fields.sequence));
  }

  public Summary withLateness(@Nullable Lateness lateness) {
    return new Summary(
        new SummaryFields(
            fields.topic,
            fields.partition,
            fields.windowStart,
            fields.windowEnd,
            fields.application,
            fields.series,
            fields.n,
            fields.inversions,
            fields.stale,
            lateness,
            fields.worstGroups,
            fields.sequence));
  }

  public Summary withWorstGroups(List<GroupFigures> groups) {
    return new Summary(
        new SummaryFields(
            fields.topic,
            fields.partition,
            fields.windowStart,
            fields.windowEnd,
            fields.application,
            fields.series,
            fields.n,
            fields.inversions,
            fields.stale,
            fields.lateness,
            List.copyOf(groups),
            fields.sequence));
  }

  public Summary withSequence(@Nullable SequenceFigures sequence) {
    return new Summary(
        new SummaryFields(
            fields.topic,
            fields.partition,
            fields.windowStart,
            fields.windowEnd,
            fields.application,
            fields.series,
            fields.n,
            fields.inversions,
            fields.stale,
            fields.lateness,
            fields.worstGroups,
            sequence));
  }

  public long windowStart() {
    return fields.windowStart;
  }

  public long windowEnd() {
    return fields.windowEnd;
  }

  public long series() {
    return fields.series;
  }

  public long n() {
    return fields.n;
  }

  public long inversions() {
    return fields.inversions;
  }

  public long stale() {
    return fields.stale;
  }

  /** Returns 0 if there are no values. */
  public double invPerN() {
    return n() == 0 ? 0 : (double) inversions() / n();
  }

  /** Returns 0 if there are no values. */
  public double staleShare() {
    return n() == 0 ? 0 : (double) stale() / n();
  }

  /** Returns null if lateness could not be measured, as when no record had a usable time. */
  public @Nullable Lateness lateness() {
    return fields.lateness;
  }

  /** Returns up to 10 groups that had stale values, most stale first. */
  public List<GroupFigures> worstGroups() {
    return fields.worstGroups;
  }

  /** Returns null unless the values were declared sequence numbers. */
  public @Nullable SequenceFigures sequence() {
    return fields.sequence;
  }

  @Override
  public @Nullable String application() {
    return fields.application;
  }

  @Override
  public String topic() {
    return fields.topic;
  }

  @Override
  public int partition() {
    return fields.partition;
  }

  @Override
  public String key() {
    return new Series(fields.topic, fields.partition, null).key();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Summary that && fields.equals(that.fields);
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
