package io.sortwatch.report;

import static io.sortwatch.report.internal.FieldTables.RESULT;

import io.sortwatch.internal.CloneableFields;
import io.sortwatch.sequence.SequenceFigures;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link Result}, and the published fields that it has no component for. Immutable. */
public final class DetailedResult implements Publication {
  private static final Map<Result.ClosedBy, String> CLOSED_BY_WORDS =
      Stream.of(Result.ClosedBy.values()).collect(Collectors.toMap(by -> by, ReportJson::word));

  private final ResultFields fields;

  private static final class ResultFields extends CloneableFields<ResultFields> {
    final Result result;
    String closedBy;
    @Nullable String application;
    @Nullable String monitor;
    OptionalLong stale = OptionalLong.empty();
    OptionalLong worstOffset = OptionalLong.empty();
    @Nullable SequenceFigures sequence;

    ResultFields(Result result) {
      this.result = result;
      closedBy = Objects.requireNonNull(CLOSED_BY_WORDS.get(result.closedBy()));
    }
  }

  private DetailedResult(ResultFields fields) {
    this.fields = fields;
  }

  public static DetailedResult of(Result result) {
    return new DetailedResult(new ResultFields(result));
  }

  public DetailedResult withApplication(@Nullable String application) {
    return with(copy -> copy.application = application);
  }

  public DetailedResult withMonitor(@Nullable String monitor) {
    return Objects.equals(monitor, fields.monitor) ? this : with(copy -> copy.monitor = monitor);
  }

  public DetailedResult withStale(long stale) {
    return with(copy -> copy.stale = OptionalLong.of(stale));
  }

  public DetailedResult withWorstOffset(OptionalLong worstOffset) {
    return with(copy -> copy.worstOffset = worstOffset);
  }

  public DetailedResult withSequence(@Nullable SequenceFigures sequence) {
    return with(copy -> copy.sequence = sequence);
  }

  DetailedResult withClosedBy(String closedBy) {
    return with(copy -> copy.closedBy = closedBy);
  }

  private DetailedResult with(Consumer<ResultFields> change) {
    return new DetailedResult(fields.copyWith(change));
  }

  public Result result() {
    return fields.result;
  }

  /** Returns the published word, which {@link Result.ClosedBy} may not have. */
  public String closedBy() {
    return fields.closedBy;
  }

  /**
   * Returns how many values were below the largest before them, in this window or in the series'
   * previous result. Empty if the record does not say.
   */
  public OptionalLong stale() {
    return fields.stale;
  }

  /**
   * Returns the offset of the first record with the largest lag, or else of the first stale one.
   * Empty if there is none, or if it is not known.
   */
  public OptionalLong worstOffset() {
    return fields.worstOffset;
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
    return fields.result.topic();
  }

  @Override
  public int partition() {
    return fields.result.partition();
  }

  @Override
  public String key() {
    return PublishedRecord.key(fields.monitor, fields.result.key());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DetailedResult that && RESULT.values(this).equals(RESULT.values(that));
  }

  @Override
  public int hashCode() {
    return RESULT.values(this).hashCode();
  }

  @Override
  public String toString() {
    return "DetailedResult" + RESULT.values(this);
  }
}
