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
import org.jspecify.annotations.Nullable;

/** Writes the published JSON: one line of UTF-8, with the fields in a fixed order. */
public final class ReportJson {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private static final ThreadLocal<Output> OUTPUT = ThreadLocal.withInitial(Output::new);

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
          JsonField.GROUP.write(json, group);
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
    JsonField.GROUP.write(json, result.group());
    JsonField.WINDOW_START.write(json, result.windowStart());
    JsonField.WINDOW_END.write(json, result.windowEnd());
    JsonField.PART.write(json, result.part());
    JsonField.CLOSED_BY.write(json, detailed.closedBy());
    JsonField.FIRST_OFFSET.write(json, result.firstOffset());
    JsonField.LAST_OFFSET.write(json, result.lastOffset());
    Long behindPrevious = result.behindPrevious();
    if (behindPrevious != null) {
      JsonField.BEHIND_PREVIOUS.write(json, behindPrevious.longValue());
    }
    writeMeasures(json, result.measures(), result.lagUnit());
    JsonField.STALE.writeIfPresent(json, detailed.stale());
    JsonField.WORST_OFFSET.writeIfPresent(json, detailed.worstOffset());
    writeSequence(json, detailed.sequence());
  }

  private static void writeMeasures(JsonGenerator json, Measures measures, @Nullable String lagUnit)
      throws IOException {
    JsonField.N.write(json, measures.n());
    JsonField.INVERSIONS.write(json, measures.inversions());
    JsonField.INV_PER_N.write(json, measures.invPerN());
    JsonField.NORMALIZED.write(json, measures.normalized());
    JsonField.RUNS.write(json, measures.runs());
    JsonField.OUT_OF_ORDER.write(json, measures.outOfOrder());
    JsonField.MAX_LAG.write(json, measures.maxLag());
    JsonField.LAG_P99.write(json, measures.lagP99());
    if (lagUnit != null) {
      JsonField.LAG_UNIT.write(json, lagUnit);
    }
  }

  private static void writeReject(JsonGenerator json, DetailedReject reject) throws IOException {
    json.writeNumberField("offset", reject.reject().offset());
    json.writeStringField("reason", reject.reason());
    json.writeStringField("detail", reject.reject().detail());
  }

  private static void writeAlert(JsonGenerator json, DetailedAlert detailed) throws IOException {
    Alert alert = detailed.alert();
    JsonField.GROUP.write(json, alert.group());
    json.writeStringField("rule", detailed.rule());
    json.writeStringField("state", detailed.state());
    JsonField.WINDOW_START.write(json, alert.windowStart());
    JsonField.WINDOW_END.write(json, alert.windowEnd());
    JsonField.INV_PER_N.write(json, alert.invPerN());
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
    JsonField.WORST_OFFSET.writeIfPresent(json, alert.worstOffset());
  }

  private static void writeSummary(JsonGenerator json, Summary summary) throws IOException {
    JsonField.WINDOW_START.write(json, summary.windowStart());
    JsonField.WINDOW_END.write(json, summary.windowEnd());
    json.writeNumberField("series", summary.series());
    JsonField.N.write(json, summary.n());
    JsonField.INVERSIONS.write(json, summary.inversions());
    JsonField.STALE.write(json, summary.stale());
    JsonField.INV_PER_N.write(json, summary.invPerN());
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
      JsonField.GROUP.write(json, group.group());
      JsonField.N.write(json, group.n());
      JsonField.INVERSIONS.write(json, group.inversions());
      JsonField.STALE.write(json, group.stale());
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

  private static byte[] record(Publication publication, Fields own) {
    return object(
        json -> {
          JsonField.SCHEMA_VERSION.write(json, Report.SCHEMA_VERSION);
          JsonField.TOPIC.write(json, publication.topic());
          JsonField.PARTITION.write(json, publication.partition());
          own.write(json);
          if (publication.application() != null) {
            JsonField.APPLICATION.write(json, publication.application());
          }
        });
  }

  private static byte[] object(Fields fields) {
    Output output = OUTPUT.get();
    boolean written = false;
    try {
      output.json.writeStartObject();
      fields.write(output.json);
      output.json.writeEndObject();
      output.json.flush();
      written = true;
      return output.bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      output.bytes.reset();
      if (!written) {
        OUTPUT.remove();
      }
    }
  }

  /** One generator for a thread's objects, since making one allocates more than a result does. */
  private static final class Output {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    final JsonGenerator json;

    Output() {
      try {
        json = JSON.createGenerator(bytes).setRootValueSeparator(null);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private interface Fields {
    void write(JsonGenerator json) throws IOException;
  }
}
