package io.sortwatch.report;

import static io.sortwatch.report.internal.FieldTables.SUMMARY;

import io.sortwatch.internal.CloneableFields;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.sequence.SequenceFigures;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One window of one partition, over all of its series, whether their results were published or not.
 * With count windows, one minute of the partition's clock. Immutable.
 */
public final class Summary implements Publication {
  private final SummaryFields fields;

  private static final class SummaryFields extends CloneableFields<SummaryFields> {
    final Series ungrouped;
    long windowStart;
    long windowEnd;
    @Nullable String application;
    @Nullable String monitor;
    long series;
    Totals totals = Totals.NONE;
    @Nullable Lateness lateness;
    List<GroupFigures> worstGroups = List.of();
    @Nullable SequenceFigures sequence;

    SummaryFields(Series ungrouped) {
      this.ungrouped = ungrouped;
    }
  }

  private Summary(SummaryFields fields) {
    this.fields = fields;
  }

  /** Returns the summary of a window with no values. Its times are epoch milliseconds. */
  public static Summary of(String topic, int partition, long windowStart, long windowEnd) {
    SummaryFields fields = new SummaryFields(new Series(topic, partition, null));
    fields.windowStart = windowStart;
    fields.windowEnd = windowEnd;
    return new Summary(fields);
  }

  public Summary withApplication(@Nullable String application) {
    return with(copy -> copy.application = application);
  }

  public Summary withMonitor(@Nullable String monitor) {
    return Objects.equals(monitor, fields.monitor) ? this : with(copy -> copy.monitor = monitor);
  }

  public Summary withSums(long series, long n, long inversions, long stale) {
    return with(
        copy -> {
          copy.series = series;
          copy.totals = Totals.of(n, inversions, stale);
        });
  }

  public Summary withLateness(@Nullable Lateness lateness) {
    return with(copy -> copy.lateness = lateness);
  }

  public Summary withWorstGroups(List<GroupFigures> worstGroups) {
    return with(copy -> copy.worstGroups = List.copyOf(worstGroups));
  }

  public Summary withSequence(@Nullable SequenceFigures sequence) {
    return with(copy -> copy.sequence = sequence);
  }

  private Summary with(Consumer<SummaryFields> change) {
    return new Summary(fields.copyWith(change));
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
    return fields.totals.n();
  }

  public long inversions() {
    return fields.totals.inversions();
  }

  public long stale() {
    return fields.totals.stale();
  }

  /** Returns 0 if there are no values. */
  public double invPerN() {
    return fields.totals.invPerN();
  }

  /** Returns 0 if there are no values. */
  public double staleShare() {
    return fields.totals.staleShare();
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
  public @Nullable String monitor() {
    return fields.monitor;
  }

  @Override
  public String topic() {
    return fields.ungrouped.topic();
  }

  @Override
  public int partition() {
    return fields.ungrouped.partition();
  }

  @Override
  public String key() {
    return PublishedRecord.key(fields.monitor, fields.ungrouped.key());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Summary that && SUMMARY.values(this).equals(SUMMARY.values(that));
  }

  @Override
  public int hashCode() {
    return SUMMARY.values(this).hashCode();
  }

  @Override
  public String toString() {
    return "Summary" + SUMMARY.values(this);
  }
}
