package io.sortwatch.report;

import java.util.function.Function;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;

/**
 * Serdes for the values of Sortwatch's topics. Their keys are strings.
 *
 * <p>A deserializer throws {@code SerializationException} for a record of another kind, or of a
 * later schema version. It ignores a field that it does not know. A word that it does not know
 * becomes the first constant of its enum, and the detailed classes keep the word itself.
 */
public final class ReportSerdes {
  private ReportSerdes() {}

  public static Serde<Result> results() {
    return serde(ReportJson::write, fields -> fields.result().result());
  }

  public static Serde<Reject> rejects() {
    return serde(ReportJson::write, fields -> fields.reject().reject());
  }

  public static Serde<Alert> alerts() {
    return serde(ReportJson::write, fields -> fields.alert().alert());
  }

  public static Serde<DetailedResult> detailedResults() {
    return serde(ReportJson::writePublication, PublishedRecord::result);
  }

  public static Serde<DetailedReject> detailedRejects() {
    return serde(ReportJson::writePublication, PublishedRecord::reject);
  }

  public static Serde<DetailedAlert> detailedAlerts() {
    return serde(ReportJson::writePublication, PublishedRecord::alert);
  }

  public static Serde<Summary> summaries() {
    return serde(ReportJson::writePublication, PublishedRecord::summary);
  }

  private static <T> Serde<T> serde(
      Function<T, byte[]> writer, Function<PublishedRecord, T> reader) {
    return Serdes.serdeFrom(
        (topic, value) -> value == null ? null : writer.apply(value),
        (topic, bytes) -> bytes == null ? null : reader.apply(new PublishedRecord(bytes)));
  }
}
