package io.sortwatch.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.sortwatch.count.Measures;
import io.sortwatch.report.internal.JsonFields;
import io.sortwatch.sequence.SequenceFigures;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/** Reads one published record, of this release or of any other with its schema version. */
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
    DetailedResult detailed =
        DetailedResult.of(result)
            .withClosedBy(fields.text("closedBy"))
            .withApplication(fields.optionalText("application"))
            .withWorstOffset(fields.optionalInteger("worstOffset"))
            .withSequence(sequence());
    return fields.has("stale") ? detailed.withStale(fields.integer("stale")) : detailed;
  }

  DetailedReject reject() {
    Reject reject =
        new Reject(
            fields.text("topic"),
            fields.smallInteger("partition"),
            fields.integer("offset"),
            fields.constant("reason", Reject.Reason.values()),
            fields.text("detail"));
    return DetailedReject.of(reject)
        .withReason(fields.text("reason"))
        .withApplication(fields.optionalText("application"));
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
      alert = alert.forPartition(fields.number("value"), worstGroups());
    }
    return alert
        .withWords(
            fields.text("rule"),
            fields.text("state"),
            Objects.requireNonNullElse(fields.optionalText("scope"), DetailedAlert.SERIES),
            Objects.requireNonNullElse(fields.optionalText("measure"), DetailedAlert.INV_PER_N))
        .withApplication(fields.optionalText("application"))
        .withWorstOffset(fields.optionalInteger("worstOffset"));
  }

  Summary summary() {
    return Summary.of(
            fields.text("topic"),
            fields.smallInteger("partition"),
            fields.integer("windowStart"),
            fields.integer("windowEnd"))
        .withApplication(fields.optionalText("application"))
        .withSums(
            fields.integer("series"),
            fields.integer("n"),
            fields.integer("inversions"),
            fields.integer("stale"))
        .withLateness(lateness())
        .withWorstGroups(worstGroups())
        .withSequence(sequence());
  }

  private @Nullable Lateness lateness() {
    if (!fields.has("lateness")) {
      return null;
    }
    JsonFields ms = fields.nested("lateness");
    return Lateness.of(ms.integer("max"), ms.integer("p50"), ms.integer("p99"), ms.integer("p999"));
  }

  private @Nullable SequenceFigures sequence() {
    if (!fields.has("sequence")) {
      return null;
    }
    JsonFields figures = fields.nested("sequence");
    return SequenceFigures.of(
        figures.integer("duplicates"),
        figures.integer("skipped"),
        figures.integer("filled"),
        figures.integer("restarts"));
  }

  private List<GroupFigures> worstGroups() {
    if (!fields.has("worstGroups")) {
      return List.of();
    }
    return fields.elements("worstGroups").stream()
        .map(
            group ->
                GroupFigures.of(
                    group.optionalText("group"),
                    group.integer("n"),
                    group.integer("inversions"),
                    group.integer("stale")))
        .toList();
  }
}
