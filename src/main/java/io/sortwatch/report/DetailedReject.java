package io.sortwatch.report;

import org.jspecify.annotations.Nullable;

/** A {@link Reject}, and the published fields that it has no component for. Immutable. */
public final class DetailedReject implements Publication {
  private final DetailedRejectFields fields;

  private record DetailedRejectFields(Reject reject, String reason, @Nullable String application) {}

  private DetailedReject(DetailedRejectFields fields) {
    this.fields = fields;
  }

  public static DetailedReject of(Reject reject) {
    return new DetailedReject(
        new DetailedRejectFields(reject, ReportJson.word(reject.reason()), null));
  }

  public DetailedReject withApplication(@Nullable String application) {
    return new DetailedReject(new DetailedRejectFields(fields.reject, fields.reason, application));
  }

  DetailedReject withReason(String word) {
    return new DetailedReject(new DetailedRejectFields(fields.reject, word, fields.application));
  }

  public Reject reject() {
    return fields.reject;
  }

  /** Returns the published word, which {@link Reject.Reason} may not have. */
  public String reason() {
    return fields.reason;
  }

  @Override
  public @Nullable String application() {
    return fields.application;
  }

  @Override
  public String topic() {
    return fields.reject.topic();
  }

  @Override
  public int partition() {
    return fields.reject.partition();
  }

  @Override
  public String key() {
    return fields.reject.key();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DetailedReject that && fields.equals(that.fields);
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
