package io.sortwatch.report;

import io.sortwatch.sequence.SequenceFigures;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link Result}, and the published fields that it has no component for. Immutable. */
public final class DetailedResult implements Publication {
  private static final Map<Result.ClosedBy, String> CLOSED_BY_WORDS =
      Stream.of(Result.ClosedBy.values()).collect(Collectors.toMap(by -> by, ReportJson::word));

  private final DetailedResultFields fields;

  private record DetailedResultFields(
      Result result,
      String closedBy,
      @Nullable String application,
      OptionalLong stale,
      OptionalLong worstOffset,
      @Nullable SequenceFigures sequence) {}

  private DetailedResult(DetailedResultFields fields) {
    this.fields = fields;
  }

  public static DetailedResult of(Result result) {
    return new DetailedResult(
        new DetailedResultFields(
            result,
            Objects.requireNonNull(CLOSED_BY_WORDS.get(result.closedBy())),
            null,
            OptionalLong.empty(),
            OptionalLong.empty(),
            null));
  }

  public DetailedResult withApplication(@Nullable String application) {
    return new DetailedResult(
        new DetailedResultFields(
            fields.result,
            fields.closedBy,
            application,
            fields.stale,
            fields.worstOffset,
            fields.sequence));
  }

  public DetailedResult withStale(long stale) {
    return new DetailedResult(
        new DetailedResultFields(
            fields.result,
            fields.closedBy,
            fields.application,
            OptionalLong.of(stale),
            fields.worstOffset,
            fields.sequence));
  }

  public DetailedResult withWorstOffset(OptionalLong offset) {
    return new DetailedResult(
        new DetailedResultFields(
            fields.result,
            fields.closedBy,
            fields.application,
            fields.stale,
            offset,
            fields.sequence));
  }

  public DetailedResult withSequence(@Nullable SequenceFigures sequence) {
    return new DetailedResult(
        new DetailedResultFields(
            fields.result,
            fields.closedBy,
            fields.application,
            fields.stale,
            fields.worstOffset,
            sequence));
  }

  DetailedResult withClosedBy(String word) {
    return new DetailedResult(
        new DetailedResultFields(
            fields.result,
            word,
            fields.application,
            fields.stale,
            fields.worstOffset,
            fields.sequence));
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
  public String topic() {
    return fields.result.topic();
  }

  @Override
  public int partition() {
    return fields.result.partition();
  }

  @Override
  public String key() {
    return fields.result.key();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DetailedResult that && fields.equals(that.fields);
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
