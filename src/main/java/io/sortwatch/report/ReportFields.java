package io.sortwatch.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sortwatch.count.Measures;
import java.io.IOException;
import java.util.function.Predicate;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/** Reads one published record. Unknown fields are ignored; a missing one is never defaulted. */
final class ReportFields {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final JsonNode object;

  ReportFields(byte[] bytes) {
    try {
      object = JSON.readTree(bytes);
    } catch (IOException e) {
      throw new SerializationException("This is not a Sortwatch record: it is not JSON.", e);
    }
    long version = integer("schemaVersion");
    if (version != Report.SCHEMA_VERSION) {
      throw new SerializationException(
          "This record has schemaVersion %d, and this release reads %d: upgrade Sortwatch."
              .formatted(version, Report.SCHEMA_VERSION));
    }
  }

  Result result() {
    return new Result(
        text("topic"),
        smallInteger("partition"),
        optionalText("group"),
        integer("windowStart"),
        integer("windowEnd"),
        smallInteger("part"),
        constant("closedBy", Result.ClosedBy.values()),
        integer("firstOffset"),
        integer("lastOffset"),
        object.hasNonNull("behindPrevious") ? integer("behindPrevious") : null,
        new Measures(
            integer("n"),
            integer("inversions"),
            integer("runs"),
            integer("outOfOrder"),
            integer("maxLag"),
            integer("lagP99")),
        optionalText("lagUnit"));
  }

  Reject reject() {
    return new Reject(
        text("topic"),
        smallInteger("partition"),
        integer("offset"),
        constant("reason", Reject.Reason.values()),
        text("detail"));
  }

  Alert alert() {
    return new Alert(
        text("topic"),
        smallInteger("partition"),
        optionalText("group"),
        constant("rule", Alert.Rule.values()),
        constant("state", Alert.State.values()),
        integer("windowStart"),
        integer("windowEnd"),
        field("invPerN", JsonNode::isNumber).doubleValue(),
        field("baseline", JsonNode::isNumber).doubleValue());
  }

  private long integer(String name) {
    return field(name, node -> node.isInt() || node.isLong()).longValue();
  }

  private int smallInteger(String name) {
    return field(name, JsonNode::isInt).intValue();
  }

  private String text(String name) {
    return field(name, JsonNode::isTextual).textValue();
  }

  private @Nullable String optionalText(String name) {
    return object.hasNonNull(name) ? text(name) : null;
  }

  private <E extends Enum<E>> E constant(String name, E[] constants) {
    String word = text(name);
    for (E constant : constants) {
      if (ReportJson.word(constant).equals(word)) {
        return constant;
      }
    }
    throw invalid(name);
  }

  private JsonNode field(String name, Predicate<JsonNode> valid) {
    JsonNode node = object.path(name);
    if (!valid.test(node)) {
      throw invalid(name);
    }
    return node;
  }

  private static SerializationException invalid(String name) {
    return new SerializationException(
        "This record has no valid \"" + name + "\": check that the serde matches the topic.");
  }
}
