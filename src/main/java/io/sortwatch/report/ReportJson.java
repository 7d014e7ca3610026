package io.sortwatch.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.sortwatch.count.Measures;
import io.sortwatch.sequence.SequenceFigures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Writes the published JSON: one line of UTF-8, with the fields in a fixed order. */
public final class ReportJson {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private ReportJson() {}

  /** Returns the record as it is published, less the fields that it has no component for. */
  public static byte[] write(Report report) {
    if (report instanceof Result result) {
      return writePublication(DetailedResult.of(result));
    }
    if (report instanceof Reject reject) {
      return writePublication(DetailedReject.of(reject));
    }
    DetailedAlert alert = DetailedAlert.of((Alert) report);
    return record(alert, json -> writeAlert(json, alert));
  }

  /** Returns the record as it is published. */
  public static byte[] writePublication(Publication publication) {
    return record(
        publication,
        json -> {
          if (publication instanceof DetailedResult result) {
            writeResult(json, result);
          } else if (publication instanceof DetailedReject reject) {
            writeReject(json, reject);
          } else if (publication instanceof DetailedAlert alert) {
            writeAlert(json, alert);
            writeAlertDetails(json, alert);
          } else {
            writeSummary(json, (Summary) publication);
          }
        });
  }

  /** Returns the group and the fields of a result from {@code n} to {@code lagUnit}. */
  public static byte[] write(@Nullable String group, Measures measures, @Nullable String lagUnit) {
    return write(group, measures, lagUnit, null);
  }

  /** Returns the same, and the {@code sequence} figures if there are any. */
  public static byte[] write(
      @Nullable String group,
      Measures measures,
      @Nullable String lagUnit,
      @Nullable SequenceFigures sequence) {
    return object(
        json -> {
          json.writeStringField("group", group);
          writeMeasures(json, measures, lagUnit);
          writeSequence(json, sequence);
        });
  }

  /** Returns a constant as the JSON spells it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static void writeResult(JsonGenerator json, DetailedResult detailed) throws IOException {
    Result result = detailed.result();
    json.writeStringField("group", result.group());
    json.writeNumberField("windowStart", result.windowStart());
    json.writeNumberField("windowEnd", result.windowEnd());
    json.writeNumberField("part", result.part());
    json.writeStringField("closedBy", detailed.closedBy());
    json.writeNumberField("firstOffset", result.firstOffset());
    json.writeNumberField("lastOffset", result.lastOffset());
    Long behindPrevious = result.behindPrevious();
    if (behindPrevious != null) {
      json.writeNumberField("behindPrevious", behindPrevious);
    }
    writeMeasures(json, result.measures(), result.lagUnit());
    writeIfPresent(json, "stale", detailed.stale());
    writeIfPresent(json, "worstOffset", detailed.worstOffset());
    writeSequence(json, detailed.sequence());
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

  private static void writeReject(JsonGenerator json, DetailedReject reject) throws IOException {
    json.writeNumberField("offset", reject.reject().offset());
    json.writeStringField("reason", reject.reason());
    json.writeStringField("detail", reject.reject().detail());
  }

  private static void writeAlert(JsonGenerator json, DetailedAlert detailed) throws IOException {
    Alert alert = detailed.alert();
    json.writeStringField("group", alert.group());
    json.writeStringField("rule", detailed.rule());
    json.writeStringField("state", detailed.state());
    json.writeNumberField("windowStart", alert.windowStart());
    json.writeNumberField("windowEnd", alert.windowEnd());
    json.writeNumberField("invPerN", alert.invPerN());
    json.writeNumberField("baseline", alert.baseline());
  }

  private static void writeAlertDetails(JsonGenerator json, DetailedAlert alert)
      throws IOException {
    json.writeStringField("scope", alert.scope());
    json.writeStringField("measure", alert.measure());
    if (!alert.scope().equals(DetailedAlert.SERIES)
        || !alert.measure().equals(DetailedAlert.INV_PER_N)) {
      json.writeNumberField("value", alert.value());
      writeGroups(json, alert.worstGroups());
    }
    writeIfPresent(json, "worstOffset", alert.worstOffset());
  }

  private static void writeSummary(JsonGenerator json, Summary summary) throws IOException {
    json.writeNumberField("windowStart", summary.windowStart());
    json.writeNumberField("windowEnd", summary.windowEnd());
    json.writeNumberField("series", summary.series());
    json.writeNumberField("n", summary.n());
    json.writeNumberField("inversions", summary.inversions());
    json.writeNumberField("stale", summary.stale());
    json.writeNumberField("invPerN", summary.invPerN());
    json.writeNumberField("staleShare", summary.staleShare());
    Lateness lateness = summary.lateness();
    if (lateness != null) {
      json.writeObjectFieldStart("lateness");
      json.writeNumberField("max", lateness.maxMs());
      json.writeNumberField("p50", lateness.p50Ms());
      json.writeNumberField("p99", lateness.p99Ms());
      json.writeNumberField("p999", lateness.p999Ms());
      json.writeEndObject();
    }
    writeGroups(json, summary.worstGroups());
    writeSequence(json, summary.sequence());
  }

  private static void writeGroups(JsonGenerator json, List<GroupFigures> groups)
      throws IOException {
    json.writeArrayFieldStart("worstGroups");
    for (GroupFigures group : groups) {
      json.writeStartObject();
      json.writeStringField("group", group.group());
      json.writeNumberField("n", group.n());
      json.writeNumberField("inversions", group.inversions());
      json.writeNumberField("stale", group.stale());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeSequence(JsonGenerator json, @Nullable SequenceFigures sequence)
      throws IOException {
    if (sequence != null) {
      json.writeObjectFieldStart("sequence");
      json.writeNumberField("duplicates", sequence.duplicates());
      json.writeNumberField("skipped", sequence.skipped());
      json.writeNumberField("filled", sequence.filled());
      json.writeNumberField("restarts", sequence.restarts());
      json.writeEndObject();
    }
  }

  private static void writeIfPresent(JsonGenerator json, String name, OptionalLong number)
      throws IOException {
    if (number.isPresent()) {
      json.writeNumberField(name, number.getAsLong());
    }
  }

  private static byte[] record(Publication publication, Fields own) {
    return object(
        json -> {
          json.writeNumberField("schemaVersion", Report.SCHEMA_VERSION);
          json.writeStringField("topic", publication.topic());
          json.writeNumberField("partition", publication.partition());
          own.write(json);
          if (publication.application() != null) {
            json.writeStringField("application", publication.application());
          }
        });
  }

  private static byte[] object(Fields fields) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(448);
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
