package io.sortwatch.report;

import static io.sortwatch.report.internal.FieldTables.REJECT;

import io.sortwatch.internal.CloneableFields;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A {@link Reject}, and the published fields that it has no component for. Immutable. */
public final class DetailedReject implements Publication {
  private final RejectFields fields;

  private static final class RejectFields extends CloneableFields<RejectFields> {
    final Reject reject;
    String reason;
    @Nullable String application;
    @Nullable String monitor;

    RejectFields(Reject reject) {
      this.reject = reject;
      reason = ReportJson.word(reject.reason());
    }
  }

  private DetailedReject(RejectFields fields) {
    this.fields = fields;
  }

  public static DetailedReject of(Reject reject) {
    return new DetailedReject(new RejectFields(reject));
  }

  public DetailedReject withApplication(@Nullable String application) {
    return with(copy -> copy.application = application);
  }

  public DetailedReject withMonitor(@Nullable String monitor) {
    return Objects.equals(monitor, fields.monitor) ? this : with(copy -> copy.monitor = monitor);
  }

  DetailedReject withReason(String reason) {
    return with(copy -> copy.reason = reason);
  }

  private DetailedReject with(Consumer<RejectFields> change) {
    return new DetailedReject(fields.copyWith(change));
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
  public @Nullable String monitor() {
    return fields.monitor;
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
    return PublishedRecord.key(fields.monitor, fields.reject.key());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DetailedReject that && REJECT.values(this).equals(REJECT.values(that));
  }

  @Override
  public int hashCode() {
    return REJECT.values(this).hashCode();
  }

  @Override
  public String toString() {
    return "DetailedReject" + REJECT.values(this);
  }
}
