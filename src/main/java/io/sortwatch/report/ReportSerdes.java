package io.sortwatch.report;

import java.util.function.Function;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;

/**
 * Serdes for the values of Sortwatch's three topics. Their keys are strings.
 *
 * <p>A deserializer throws {@code SerializationException} for a record of another kind, or of a
 * later schema version.
 */
public final class ReportSerdes {
  private ReportSerdes() {}

  public static Serde<Result> results() {
    return serde(ReportFields::result);
  }

  public static Serde<Reject> rejects() {
    return serde(ReportFields::reject);
  }

  public static Serde<Alert> alerts() {
    return serde(ReportFields::alert);
  }

  private static <T extends Report> Serde<T> serde(Function<ReportFields, T> reader) {
    return Serdes.serdeFrom(
        (topic, report) -> report == null ? null : ReportJson.write(report),
        (topic, bytes) -> bytes == null ? null : reader.apply(new ReportFields(bytes)));
  }
}
