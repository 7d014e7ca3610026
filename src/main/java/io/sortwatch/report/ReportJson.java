package io.sortwatch.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.sortwatch.count.Measures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes the published JSON: one line of UTF-8, with the fields in a fixed order. */
public final class ReportJson {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private ReportJson() {}

  /** Returns the record as it is published. */
  public static byte[] write(Report report) {
    return object(
        json -> {
          json.writeNumberField("schemaVersion", Report.SCHEMA_VERSION);
          json.writeStringField("topic", report.topic());
          json.writeNumberField("partition", report.partition());
          if (report instanceof Result result) {
            writeResult(json, result);
          } else if (report instanceof Reject reject) {
            writeReject(json, reject);
          } else {
            writeAlert(json, (Alert) report);
          }
        });
  }

  /** Returns the group and the fields of a result from {@code n} on. */
  public static byte[] write(@Nullable String group, Measures measures, @Nullable String lagUnit) {
    return object(
        json -> {
          json.writeStringField("group", group);
          writeMeasures(json, measures, lagUnit);
        });
  }

  /** Returns a constant as the JSON spells it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static void writeResult(JsonGenerator json, Result result) throws IOException {
    json.writeStringField("group", result.group());
    json.writeNumberField("windowStart", result.windowStart());
    json.writeNumberField("windowEnd", result.windowEnd());
    json.writeNumberField("part", result.part());
    json.writeStringField("closedBy", word(result.closedBy()));
    json.writeNumberField("firstOffset", result.firstOffset());
    json.writeNumberField("lastOffset", result.lastOffset());
    Long behindPrevious = result.behindPrevious();
    if (behindPrevious != null) {
      json.writeNumberField("behindPrevious", behindPrevious);
    }
    writeMeasures(json, result.measures(), result.lagUnit());
  }

  private static void writeMeasures(JsonGenerator json, Measures measures, @Nullable String lagUnit)
      throws IOException {
    json.writeNumberField("n", measures.n());
    json.writeNumberField("inversions", measures.inversions());
    json.writeNumberField("invPerN", measures.invPerN());
    json.writeNumberField("normalized", measures.normalized());
    json.writeNumberField("runs", measures.runs());
    json.writeNumberField("outOfOrder", measures.outOfOrder());
    json.writeNumberField("maxLag", measures.maxLag());
    json.writeNumberField("lagP99", measures.lagP99());
    if (lagUnit != null) {
      json.writeStringField("lagUnit", lagUnit);
    }
  }

  private static void writeReject(JsonGenerator json, Reject reject) throws IOException {
    json.writeNumberField("offset", reject.offset());
    json.writeStringField("reason", word(reject.reason()));
    json.writeStringField("detail", reject.detail());
  }

  private static void writeAlert(JsonGenerator json, Alert alert) throws IOException {
    json.writeStringField("group", alert.group());
    json.writeStringField("rule", word(alert.rule()));
    json.writeStringField("state", word(alert.state()));
    json.writeNumberField("windowStart", alert.windowStart());
    json.writeNumberField("windowEnd", alert.windowEnd());
    json.writeNumberField("invPerN", alert.invPerN());
    json.writeNumberField("baseline", alert.baseline());
  }

  private static byte[] object(Fields fields) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(384);
    try (JsonGenerator json = JSON.createGenerator(bytes)) {
      json.writeStartObject();
      fields.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private interface Fields {
    void write(JsonGenerator json) throws IOException;
  }
}
