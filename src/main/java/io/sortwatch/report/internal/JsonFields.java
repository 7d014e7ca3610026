package io.sortwatch.report.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.sortwatch.report.GroupFigures;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.ReportJson;
import io.sortwatch.sequence.SequenceFigures;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/** The fields of one JSON object. A required one that is missing is never given a default. */
public record JsonFields(JsonNode object) {
  public boolean has(String name) {
    return object.hasNonNull(name);
  }

  public long integer(String name) {
    return field(name, node -> node.isInt() || node.isLong()).longValue();
  }

  public int smallInteger(String name) {
    return field(name, JsonNode::isInt).intValue();
  }

  public double number(String name) {
    return field(name, JsonNode::isNumber).doubleValue();
  }

  public String text(String name) {
    return field(name, JsonNode::isTextual).textValue();
  }

  public @Nullable String optionalText(String name) {
    return has(name) ? text(name) : null;
  }

  /** Returns the first constant for a word from a later release. */
  public <E extends Enum<E>> E constant(String name, E[] constants) {
    String word = text(name);
    for (E constant : constants) {
      if (ReportJson.word(constant).equals(word)) {
        return constant;
      }
    }
    return constants[0];
  }

  Lateness lateness(String name) {
    JsonFields ms = new JsonFields(field(name, JsonNode::isObject));
    return Lateness.of(ms.integer("max"), ms.integer("p50"), ms.integer("p99"), ms.integer("p999"));
  }

  SequenceFigures sequence(String name) {
    JsonFields figures = new JsonFields(field(name, JsonNode::isObject));
    return SequenceFigures.of(
        figures.integer("duplicates"),
        figures.integer("skipped"),
        figures.integer("filled"),
        figures.integer("restarts"));
  }

  public List<GroupFigures> groups(String name) {
    return StreamSupport.stream(field(name, JsonNode::isArray).spliterator(), false)
        .map(JsonFields::new)
        .map(JsonFields::group)
        .toList();
  }

  private GroupFigures group() {
    return GroupFigures.of(
        optionalText("group"), integer("n"), integer("inversions"), integer("stale"));
  }

  private JsonNode field(String name, Predicate<JsonNode> valid) {
    JsonNode node = object.path(name);
    if (!valid.test(node)) {
      throw new SerializationException(
          "This record has no valid \"" + name + "\": check that the serde matches the topic.");
    }
    return node;
  }
}
