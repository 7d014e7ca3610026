package io.sortwatch.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.sortwatch.count.Measures;
import io.sortwatch.report.internal.FieldTables;
import io.sortwatch.report.internal.JsonFields;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/**
 * Reads one published record, of this release or of any other with its schema version. The fields
 * named here never change. One that is added is read by its row in {@link FieldTables}.
 */
final class PublishedRecord {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final JsonFields fields;

  PublishedRecord(byte[] bytes) {
    try {
      fields = new JsonFields(JSON.readTree(bytes));
    } catch (IOException e) {
      throw new SerializationException("This is not a Sortwatch record: it is not JSON.", e);
    }
    long version = fields.integer("schemaVersion");
    if (version != Report.SCHEMA_VERSION) {
      throw new SerializationException(
          "This record has schemaVersion %d, and this release reads %d: upgrade Sortwatch."
              .formatted(version, Report.SCHEMA_VERSION));
    }
  }

  DetailedResult result() {
    Result result =
        new Result(
            fields.text("topic"),
            fields.smallInteger("partition"),
            fields.optionalText("group"),
            fields.integer("windowStart"),
            fields.integer("windowEnd"),
            fields.smallInteger("part"),
            fields.constant("closedBy", Result.ClosedBy.values()),
            fields.integer("firstOffset"),
            fields.integer("lastOffset"),
            fields.has("behindPrevious") ? fields.integer("behindPrevious") : null,
            new Measures(
                fields.integer("n"),
                fields.integer("inversions"),
                fields.integer("runs"),
                fields.integer("outOfOrder"),
                fields.integer("maxLag"),
                fields.integer("lagP99")),
            fields.optionalText("lagUnit"));
    return FieldTables.RESULT.readOptional(
        fields, DetailedResult.of(result).withClosedBy(fields.text("closedBy")));
  }

  DetailedReject reject() {
    Reject reject =
        new Reject(
            fields.text("topic"),
            fields.smallInteger("partition"),
            fields.integer("offset"),
            fields.constant("reason", Reject.Reason.values()),
            fields.text("detail"));
    return FieldTables.REJECT.readOptional(
        fields, DetailedReject.of(reject).withReason(fields.text("reason")));
  }

  DetailedAlert alert() {
    DetailedAlert alert =
        DetailedAlert.of(
            new Alert(
                fields.text("topic"),
                fields.smallInteger("partition"),
                fields.optionalText("group"),
                fields.constant("rule", Alert.Rule.values()),
                fields.constant("state", Alert.State.values()),
                fields.integer("windowStart"),
                fields.integer("windowEnd"),
                fields.number("invPerN"),
                fields.number("baseline")));
    if (fields.has("value")) {
      List<GroupFigures> groups =
          fields.has("worstGroups") ? fields.groups("worstGroups") : List.of();
      alert = alert.forPartition(fields.number("value"), groups);
    }
    return FieldTables.ALERT.readOptional(
        fields,
        alert.withWords(
            fields.text("rule"),
            fields.text("state"),
            Objects.requireNonNullElse(fields.optionalText("scope"), DetailedAlert.SERIES),
            Objects.requireNonNullElse(fields.optionalText("measure"), DetailedAlert.INV_PER_N)));
  }

  Summary summary() {
    Summary summary =
        Summary.of(
                fields.text("topic"),
                fields.smallInteger("partition"),
                fields.integer("windowStart"),
                fields.integer("windowEnd"))
            .withSums(
                fields.integer("series"),
                fields.integer("n"),
                fields.integer("inversions"),
                fields.integer("stale"));
    return FieldTables.SUMMARY.readOptional(fields, summary);
  }

  /** Sets a named monitor's keys apart. No topic's name has a colon. */
  static String key(@Nullable String monitor, String key) {
    return monitor == null ? key : monitor + ":" + key;
  }
}
