package io.sortwatch.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/** The fields of one JSON object. A required one that is missing is never given a default. */
record ReportFields(JsonNode object) {
  boolean has(String name) {
    return object.hasNonNull(name);
  }

  long integer(String name) {
    return field(name, node -> node.isInt() || node.isLong()).longValue();
  }

  OptionalLong optionalInteger(String name) {
    return has(name) ? OptionalLong.of(integer(name)) : OptionalLong.empty();
  }

  int smallInteger(String name) {
    return field(name, JsonNode::isInt).intValue();
  }

  double number(String name) {
    return field(name, JsonNode::isNumber).doubleValue();
  }

  String text(String name) {
    return field(name, JsonNode::isTextual).textValue();
  }

  @Nullable String optionalText(String name) {
    return has(name) ? text(name) : null;
  }

  /** Returns the first constant for a word from a later release. */
  <E extends Enum<E>> E constant(String name, E[] constants) {
    String word = text(name);
    for (E constant : constants) {
      if (ReportJson.word(constant).equals(word)) {
        return constant;
      }
    }
    return constants[0];
  }

  ReportFields nested(String name) {
    return new ReportFields(field(name, JsonNode::isObject));
  }

  List<ReportFields> elements(String name) {
    List<ReportFields> elements = new ArrayList<>();
    field(name, JsonNode::isArray).forEach(element -> elements.add(new ReportFields(element)));
    return elements;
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
